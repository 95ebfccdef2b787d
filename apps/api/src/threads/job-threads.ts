import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { GraphSettings } from '#graph';
import type { JobChange, JobRequest } from '../jobs/job.js';
import { type Outcome, valueOf } from './outcome.js';
import { Pool } from './pool.js';

export interface JobTask {
  readonly request: JobRequest;
  /** The path of an import's file. */
  readonly upload: string;
  readonly bookmarks: readonly string[];
}

export interface JobThreadTask extends JobTask {
  /** Takes `'stop'`, and sends `JobThreadMessage`s. */
  readonly port: MessagePort;
}

export type JobThreadMessage = JobChange | 'stopping';

/** A thread that doesn't answer within this time is deep in a parse or a rule, and is ended from outside. */
const ANSWER_MS = 3_000;

/** Jobs run wholly in threads, with connections of their own, so that the process keeps answering. */
export class JobThreads {
  private readonly pool: Pool<JobThreadTask, Outcome<void>>;

  constructor(graph: GraphSettings, concurrency: number) {
    this.pool = new Pool('./job.thread.js', concurrency, graph);
  }

  async run(task: JobTask, onChange: (change: JobChange) => void, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { port1: port, port2: threadsPort } = new MessageChannel();
    const terminate = new AbortController();
    let deadline: NodeJS.Timeout | undefined;
    const receive = (message: JobThreadMessage): void =>
      message === 'stopping' ? clearTimeout(deadline) : onChange(message);
    const stop = (): void => {
      port.postMessage('stop');
      deadline = setTimeout(() => terminate.abort(), ANSWER_MS);
    };
    port.on('message', receive);
    signal.addEventListener('abort', stop);
    try {
      valueOf(await this.pool.run({ ...task, port: threadsPort }, terminate.signal, [threadsPort]));
    } finally {
      signal.removeEventListener('abort', stop);
      clearTimeout(deadline);
      // The result comes over another channel, and may overtake the last changes.
      for (let late; (late = receiveMessageOnPort(port));) receive(late.message);
      port.close();
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
