import type { Rule, Schema } from '#express';
import type { Graph } from '#graph';
import { problemOf } from '#problem';
import type { Revision } from '#repository';
import { compiledRule } from './compiled-rules.js';
import { reasonToFallBack } from './failures.js';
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
const QUERIES_AT_ONCE = 4;

/** A rule's plan starts at an index and follows references, whatever the store's statistics, so it never goes stale. */
const KEEP_PLAN = 'CYPHER replan=skip ';

export async function findViolationsInGraph(
  graph: Graph,
  revision: Revision,
  survey: Survey,
  schema: Schema,
  rules: readonly Rule[],
  { timeLimitMs, signal, onProgress }: GraphRunOptions,
): Promise<Map<Rule, GraphOutcome>> {
  async function run(rule: Rule): Promise<GraphOutcome> {
    const compiled = compiledRule(schema, rule, survey.irregularities);
    if (compiled.engine === 'memory') return { status: 'memory', reason: compiled.reason };
    if (compiled.isEmpty) return { status: 'decided', violated: false, instances: [] };
    const obstacle = survey.obstacleTo(compiled);
    if (obstacle) return { status: 'memory', reason: obstacle, unforeseen: true };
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
  const waiting = [...rules];
  async function work(): Promise<void> {
    try {
      for (let rule = waiting.shift(); rule; rule = waiting.shift()) {
        signal?.throwIfAborted();
        outcomes.set(rule, await run(rule));
        onProgress?.(outcomes.size, rules.length);
      }
    } finally {
      waiting.length = 0;
    }
  }
  await Promise.all(Array.from({ length: QUERIES_AT_ONCE }, work));
  return outcomes;
}
