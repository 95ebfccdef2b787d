import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { StepgraphError } from '#problem';

/** Threads start when needed. One that has been idle this long gives back its schemas and its memory. */
const IDLE_MS = 300_000;

/** Threads that run the default export of a module in this folder. */
export class Pool<Task, Answer> {
  private readonly threads: Piscina;
  private readonly filename: string;

  constructor(module: string, maxThreads: number, workerData: unknown) {
    this.filename = new URL(module, import.meta.url).href;
    // A thread that blocks between tasks, as Piscina's do by default, would not tend its database connections.
    this.threads = new Piscina({ minThreads: 0, maxThreads, idleTimeout: IDLE_MS, atomics: 'disabled', workerData });
    // A thread's failure reaches the task that it was running. An idle one is simply replaced.
    this.threads.on('error', () => undefined);
  }

  /** The signal ends the thread. */
  async run(task: Task, signal: AbortSignal, transferList: MessagePort[] = []): Promise<Answer> {
    try {
      // Named here and not for the pool, a module that can't be loaded fails the task instead of leaving it to wait.
      return await this.threads.run(task, { filename: this.filename, signal, transferList });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new StepgraphError('OUT_OF_MEMORY', 'The work needed more memory than the process may use.', 'environment');
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
