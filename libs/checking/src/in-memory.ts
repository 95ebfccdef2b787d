import { Judge } from '#evaluator';
import type { Rule } from '#express';
import { structuralFindings } from '#population';
import type { Population } from '#population';
import { problemOf, type Problem } from '#problem';
import { sinceBaseline } from './baseline.js';
import { Census } from './census.js';
import { DEFAULT_TIME_LIMIT_MS, type CheckOptions } from './options.js';
import type { Report } from './report.js';
import { selectRules } from './selection.js';
import { Tally, linesIn } from './tally.js';

export function runInMemory(
  judge: Judge,
  rule: Rule,
  lineOf: (instance: number) => number | undefined,
  tally: Tally,
  { timeLimitMs = DEFAULT_TIME_LIMIT_MS, signal }: CheckOptions,
): void {
  signal?.throwIfAborted();
  tally.count('memory');
  try {
    tally.addVerdict(rule, judge.verdictOn(rule, { timeLimitMs }), lineOf);
  } catch (error) {
    tally.addFailure(rule, problemOf(error).message);
  }
}

/** Everything that the schema demands of a population, checked by the evaluator. `warnings` lead the report's. */
export function checkPopulation(
  population: Population,
  target: string,
  options: CheckOptions = {},
  warnings: readonly Problem[] = [],
): Report {
  const { schema } = population;
  const selection = selectRules(schema, options);
  const census = new Census(schema, new Set(population.types.flatMap(({ entities }) => entities)));
  const rules = selection.rules.filter((rule) => census.applies(rule));
  const judge = new Judge(schema, population);
  const tally = new Tally(schema, selection);
  tally.addStructural(structuralFindings(population, { evaluateBound: judge.evaluateBound }));
  for (const [done, rule] of rules.entries()) {
    runInMemory(judge, rule, linesIn(population), tally, options);
    options.onProgress?.(done + 1, rules.length);
  }
  return sinceBaseline(tally.report(target, population.file.fileName, warnings), options.baseline);
}
