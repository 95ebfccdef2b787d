import type { Judge, Verdict, Violation } from '#evaluator';
import type { Rule } from '#express';

function plainViolation(rule: Rule, instance: number | null): Violation {
  return { instance, message: `${instance === null ? 'the population' : `#${instance}`} violates ${rule.name}` };
}

/**
 * Words the violations that Cypher found, and drops those that the evaluator finds undecided, since Cypher reads
 * what it can't know as `?`. Any other disagreement leaves Cypher's verdict standing.
 */
export function confirm(judge: Judge, rule: Rule, instances: readonly number[], timeLimitMs: number): Verdict {
  const own = judge.verdictOn(rule, { among: instances, timeLimitMs });
  const worded = new Map(own.violations.map((violation) => [violation.instance, violation]));
  const undecided = new Set(own.undecided);
  const isUndecided = (instance: number | null): boolean =>
    !worded.has(instance) && (undecided.has(instance) || undecided.has(null));
  const claimed = instances.length > 0 ? instances : [null];
  const violations = claimed
    .filter((instance) => !isUndecided(instance))
    .map((instance) => worded.get(instance) ?? plainViolation(rule, instance));
  // Without its undecided offenders a global rule may still be FALSE of the population as a whole.
  const whole = violations.length === 0 ? worded.get(null) : undefined;
  return { violations: whole ? [whole] : violations, undecided: own.undecided };
}
