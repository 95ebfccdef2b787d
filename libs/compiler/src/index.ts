export { type Irregularities, REGULAR } from './assumptions.js';
export { compileDerivation, compileExpression, compileRule } from './compile.js';
export { ABANDONED, type Needs } from './cypher/index.js';
export { jsonOf } from './json.js';
export type { Compilation, CompiledQuery, NotCompiled } from './query.js';
