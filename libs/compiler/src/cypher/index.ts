export * from './binding.js';
export * from './code.js';
export * from './facts.js';
export * from './lists.js';
export * from './print.js';
export * from './relax.js';
export * from './scalars.js';
export * from './shared-walks.js';
