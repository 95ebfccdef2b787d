import type { CompiledQuery } from '#compiler';
import type { Rule, Schema } from '#express';
import type { Graph } from '#graph';
import { problemOf } from '#problem';
import type { Revision } from '#repository';
import { compiledRule } from './compiled-rules.js';
import { reasonToFallBack } from './failures.js';
import { surveyTexts } from './stored-texts.js';
import type { Survey } from './survey.js';

export type GraphOutcome =
  | { readonly status: 'decided'; readonly violated: boolean; readonly instances: readonly number[] }
  /** `unforeseen`: the rule has a query, but this revision's data is beyond it. */
  | { readonly status: 'memory'; readonly reason: string; readonly unforeseen?: boolean }
  | { readonly status: 'failed'; readonly message: string };

export interface GraphRunOptions {
  readonly timeLimitMs: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Enough to keep the server planning and running while the next rule is compiled. */
const QUERIES_AT_ONCE = 3;

/** A rule's plan starts at an index and follows references, whatever the store's statistics, so it never goes stale. */
const KEEP_PLAN = 'CYPHER replan=skip ';

const HOLDS: GraphOutcome = { status: 'decided', violated: false, instances: [] };

/** A pass over the whole revision to look for texts pays when it may spare this many queries. */
const FEWEST_TO_SPARE = 8;

export async function findViolationsInGraph(
  graph: Graph,
  revision: Revision,
  survey: Survey,
  schema: Schema,
  rules: readonly Rule[],
  { timeLimitMs, signal, onProgress }: GraphRunOptions,
): Promise<Map<Rule, GraphOutcome>> {
  async function run(compiled: CompiledQuery): Promise<GraphOutcome> {
    try {
      const parameters = { population: BigInt(revision.key) };
      const rows = await graph.read<{ instance: number | null }>(KEEP_PLAN + compiled.text, parameters, {
        timeoutMs: timeLimitMs,
        signal,
      });
      const instances = [...new Set(rows.flatMap(({ instance }) => instance ?? []))].sort((a, b) => a - b);
      return { status: 'decided', violated: rows.length > 0, instances };
    } catch (error) {
      if (problemOf(error).code === 'QUERY_TIMEOUT') {
        return { status: 'failed', message: `it passed its time limit of ${timeLimitMs / 1000} s` };
      }
      const reason = reasonToFallBack(error);
      if (reason === undefined) throw error;
      return { status: 'memory', reason, unforeseen: true };
    }
  }

  const outcomes = new Map<Rule, GraphOutcome>();
  const settle = (rule: Rule, outcome: GraphOutcome): void => {
    outcomes.set(rule, outcome);
    onProgress?.(outcomes.size, rules.length);
  };

  const needy: [Rule, CompiledQuery][] = [];
  await sideBySide(rules, signal, async (rule) => {
    const compiled = compiledRule(schema, rule, survey.irregularities);
    if (compiled.engine === 'memory') return settle(rule, { status: 'memory', reason: compiled.reason });
    if (compiled.isEmpty) return settle(rule, HOLDS);
    const obstacle = survey.obstacleTo(compiled);
    if (obstacle) settle(rule, { status: 'memory', reason: obstacle, unforeseen: true });
    else if (compiled.needs.length > 0) needy.push([rule, compiled]);
    else settle(rule, await run(compiled));
  });

  const allNeeds = needy.map(([, { needs }]) => needs);
  const meets = needy.length < FEWEST_TO_SPARE ? undefined : await surveyTexts(graph, revision, allNeeds, signal);
  await sideBySide(needy, signal, async ([rule, compiled]) => {
    settle(rule, meets?.(compiled.needs) === false ? HOLDS : await run(compiled));
  });
  return outcomes;
}

async function sideBySide<T>(
  items: readonly T[],
  signal: AbortSignal | undefined,
  task: (item: T) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  async function work(): Promise<void> {
    try {
      for (let item = waiting.shift(); item; item = waiting.shift()) {
        signal?.throwIfAborted();
        await task(item);
      }
    } finally {
      waiting.length = 0;
    }
  }
  await Promise.all(Array.from({ length: QUERIES_AT_ONCE }, work));
}
