export { compiledRule } from './compiled-rules.js';
export { Survey } from './survey.js';
export { type GraphAnswer, deriveInGraph, evaluateInGraph } from './values.js';
export { type GraphOutcome, findViolationsInGraph } from './violations.js';
