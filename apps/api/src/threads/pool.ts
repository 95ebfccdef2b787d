import { Piscina } from 'piscina';
import { StepgraphError } from '#problem';

/** Threads start when needed. One that has been idle this long gives back its schemas and its memory. */
const IDLE_MS = 300_000;

export function createPool(module: string, maxThreads: number, workerData: unknown): Piscina {
  const pool = new Piscina({
    filename: new URL(module, import.meta.url).href,
    minThreads: 0,
    maxThreads,
    idleTimeout: IDLE_MS,
    // A thread that blocks between tasks would not tend its database connections.
    atomics: 'disabled',
    workerData,
  });
  // A thread's failure reaches the task that it was running. An idle one is simply replaced.
  pool.on('error', () => undefined);
  return pool;
}

export function explainThreadFailure(error: unknown): unknown {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
  return new StepgraphError('OUT_OF_MEMORY', 'The work needed more memory than the process may use.', 'environment');
}
