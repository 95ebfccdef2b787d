export type * from './values.js';
