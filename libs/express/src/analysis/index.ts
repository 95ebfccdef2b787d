export * from './offenders.js';
export * from './walk.js';
