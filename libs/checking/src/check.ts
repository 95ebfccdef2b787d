import { Judge } from '#evaluator';
import type { Rule, Schema } from '#express';
import { problemOf, type Problem } from '#problem';
import type { Repository, Revision } from '#repository';
import { sinceBaseline } from './baseline.js';
import { Census } from './census.js';
import { confirm } from './confirmation.js';
import type { Survey } from './cypher/index.js';
import { runInMemory } from './in-memory.js';
import { DEFAULT_TIME_LIMIT_MS, type CheckOptions } from './options.js';
import type { Report } from './report.js';
import { openRuns } from './runs/run-store.js';
import type { Run } from './runs/run.js';
import { selectRules } from './selection.js';
import { Tally, linesIn } from './tally.js';

export interface CheckResult extends Run {
  /** Less what the baseline has. The stored run keeps those findings. */
  readonly report: Report;
}

/** The rules that the evaluator has to run, and those that Cypher found violated, with their instances. */
interface Remainder {
  readonly inMemory: readonly Rule[];
  readonly violated: ReadonlyMap<Rule, readonly number[]>;
  readonly warnings: readonly Problem[];
}

/** The warnings of an import that also limit what a check can say. */
const LIMITING = new Set(['SCHEMA_NOT_INSTALLED', 'UNKNOWN_ENTITIES']);

const STRUCTURE_SCOPE: Problem = {
  code: 'CHECKED_IN_MEMORY',
  message: "this revision has the scope 'structure', so its rules ran in memory over the whole stored file",
};

async function runInGraph(
  { graph }: Repository,
  revision: Revision,
  survey: Survey,
  schema: Schema,
  rules: readonly Rule[],
  tally: Tally,
  { timeLimitMs = DEFAULT_TIME_LIMIT_MS, signal, onProgress }: CheckOptions,
): Promise<Remainder> {
  const { findViolationsInGraph } = await import('./cypher/index.js');
  const options = { timeLimitMs, signal, onProgress };
  const outcomes = await findViolationsInGraph(graph, revision, survey, schema, rules, options);
  const warnings: Problem[] = [];
  const inMemory: Rule[] = [];
  const violated = new Map<Rule, readonly number[]>();
  for (const rule of rules) {
    const outcome = outcomes.get(rule) ?? { status: 'failed', message: 'it was not run' };
    if (outcome.status === 'memory') inMemory.push(rule);
    else tally.count('cypher');
    if (outcome.status === 'memory' && outcome.unforeseen) {
      warnings.push({ code: 'CHECKED_IN_MEMORY', message: `${rule.name} ran in memory: ${outcome.reason}` });
    }
    if (outcome.status === 'failed') tally.addFailure(rule, outcome.message);
    if (outcome.status === 'decided' && outcome.violated) violated.set(rule, outcome.instances);
  }
  return { inMemory, violated, warnings };
}

async function finishInMemory(
  repository: Repository,
  revision: Revision,
  schema: Schema,
  { inMemory, violated }: Remainder,
  tally: Tally,
  options: CheckOptions,
): Promise<void> {
  if (inMemory.length === 0 && violated.size === 0) return;
  const population = await repository.loadPopulation(revision, { schema });
  const judge = new Judge(schema, population);
  // An edited revision is read from the graph, so the lines of that reading are in no file.
  const lineOf = revision.edits > 0 ? (): undefined => undefined : linesIn(population);
  for (const [rule, instances] of violated) {
    options.signal?.throwIfAborted();
    try {
      tally.addVerdict(rule, confirm(judge, rule, instances, options.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS), lineOf);
    } catch (error) {
      tally.addFailure(rule, problemOf(error).message);
    }
  }
  for (const rule of inMemory) {
    // Lets a cancellation arrive.
    await new Promise((resolve) => setImmediate(resolve));
    runInMemory(judge, rule, lineOf, tally, options);
  }
}

/** Checks a stored revision, in Cypher wherever a rule compiles, and stores the run. */
export async function check(
  repository: Repository,
  revision: Revision,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const started = new Date();
  const [schema, types, structural] = await Promise.all([
    repository.schemaOf(revision, { asPublished: options.asPublished }),
    repository.types(revision),
    repository.structuralFindings(revision),
  ]);
  const selection = selectRules(schema, options);
  const present = types.filter(({ count, omitted }) => count + omitted > 0).flatMap(({ entities }) => entities);
  const census = new Census(schema, new Set(present.flatMap((name) => schema.entities.get(name) ?? [])));
  const rules = selection.rules.filter((rule) => census.applies(rule));
  const tally = new Tally(schema, selection);
  tally.addStructural(structural);

  let remainder: Remainder = { inMemory: rules, violated: new Map(), warnings: [STRUCTURE_SCOPE] };
  if (revision.scope === 'all') {
    const survey = await (await import('./cypher/index.js')).Survey.of(repository, revision, { types, structural });
    remainder = await runInGraph(repository, revision, survey, schema, rules, tally, options);
  }
  await finishInMemory(repository, revision, schema, remainder, tally, options);
  options.signal?.throwIfAborted();

  const warnings = [...revision.warnings.filter(({ code }) => LIMITING.has(code)), ...remainder.warnings];
  const report = tally.report(`${revision.name}@${revision.revision}`, revision.file, warnings);
  const run = await openRuns(repository.graph).save(revision.key, report, started);
  return { ...run, report: sinceBaseline(report, options.baseline) };
}
