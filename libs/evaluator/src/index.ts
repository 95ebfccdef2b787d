export { Evaluator, type AttributeValue, type Binding, type EvaluationOptions } from './evaluator.js';
export type { JsonValue } from './json.js';
export { typesHeldBy, typesHeldIn } from './held-types.js';
export { Judge, type JudgeOptions } from './judge.js';
export { EvaluationError } from './limits.js';
export type { Verdict, Violation } from './verdict.js';
