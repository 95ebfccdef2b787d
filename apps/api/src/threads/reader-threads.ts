import { availableParallelism } from 'node:os';
import type { Graph, GraphSettings } from '#graph';
import { StepgraphError } from '#problem';
import { type Outcome, valueOf } from './outcome.js';
import { Pool } from './pool.js';
import type { Readings } from './readings.js';

export interface ReaderSettings {
  readonly graph: GraphSettings;
  readonly queryMs: number;
}

export interface ReaderTask {
  readonly name: keyof Readings;
  readonly args: readonly unknown[];
  readonly bookmarks: readonly string[];
}

export interface ReaderAnswer {
  readonly outcome: Outcome<unknown>;
  readonly transactions: number;
}

/** On top of the limit for a query, since a new thread first has to load its modules and a schema. */
const START_MS = 5_000;

/** Runs the `Readings` that need much computing off the main thread, and ends those that take too long. */
export class ReaderThreads {
  transactionCount = 0;
  private readonly pool: Pool<ReaderTask, ReaderAnswer>;

  constructor(
    private readonly graph: Graph,
    private readonly queryMs: number,
  ) {
    const settings: ReaderSettings = { graph: graph.settings, queryMs };
    this.pool = new Pool('./reader.thread.js', Math.max(2, Math.min(4, availableParallelism())), settings);
  }

  async run<Name extends keyof Readings>(
    name: Name,
    ...args: Parameters<Readings[Name]>
  ): Promise<Awaited<ReturnType<Readings[Name]>>> {
    const task: ReaderTask = { name, args, bookmarks: await this.graph.bookmarks() };
    const signal = AbortSignal.timeout(this.queryMs + START_MS);
    const answer = await this.pool.run(task, signal).catch((error) => {
      if (!signal.aborted) throw error;
      throw new StepgraphError('QUERY_TIMEOUT', 'The query passed its time limit.', 'environment');
    });
    this.transactionCount += answer.transactions;
    return valueOf(answer.outcome) as Awaited<ReturnType<Readings[Name]>>;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
