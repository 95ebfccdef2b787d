export type * from './model.js';
export type * from './tree.js';
export * from './types.js';
