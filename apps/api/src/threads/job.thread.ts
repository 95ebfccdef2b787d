import { Piscina } from 'piscina';
import { check } from '#checking';
import type { GraphSettings } from '#graph';
import { type ImportProgress, Repository } from '#repository';
import type { CheckRequest, ImportRequest, JobChange, JobProgress } from '../jobs/job.js';
import type { JobThreadMessage, JobThreadTask } from './job-threads.js';
import { type Outcome, settle } from './outcome.js';

/** Within a phase, progress is reported no more often than this. */
const PROGRESS_MS = 100;

let repository: Repository | undefined;

export default function runJob({ request, upload, bookmarks, port }: JobThreadTask): Promise<Outcome<void>> {
  const send = (message: JobThreadMessage): void => port.postMessage(message);
  const controller = new AbortController();
  port.once('message', () => {
    send('stopping');
    controller.abort();
  });
  return settle(async () => {
    repository ??= await Repository.open({ settings: Piscina.workerData as GraphSettings });
    await repository.graph.catchUp(bookmarks);
    const work = new JobWork(repository, send, controller.signal);
    await (request.kind === 'import' ? work.import(request, upload) : work.check(request));
  });
}

class JobWork {
  private reported = { phase: '', at: 0 };

  constructor(
    private readonly repository: Repository,
    private readonly send: (change: JobChange) => void,
    private readonly signal: AbortSignal,
  ) {}

  async import({ population, file, schema, encoding, scope, check }: ImportRequest, path: string): Promise<void> {
    const onProgress = ({ phase, bytesDone, bytesTotal }: ImportProgress): void => {
      if (phase !== 'finished') this.progress(phase, bytesDone, bytesTotal);
    };
    const options = { schema, encoding, scope, signal: this.signal, onProgress };
    const result = await this.repository.import({ name: population, fileName: file, path }, options);
    await this.wrote({ import: { ...result, file } });
    if (check) await this.check({ kind: 'check', population: result.name, revision: result.revision as number });
  }

  async check({ population, revision, rule, ignore, rules, asPublished }: CheckRequest): Promise<void> {
    this.signal.throwIfAborted();
    this.progress('checking', 0, 1);
    const run = await check(this.repository, await this.repository.resolve(`${population}@${revision}`), {
      rule,
      ignore,
      rules: rules === undefined ? undefined : { fileName: 'rules', text: rules },
      asPublished,
      signal: this.signal,
      onProgress: (done, total) => this.progress('checking', done, total),
    });
    await this.wrote({ check: { run: run.id, findings: run.findingCount, errors: run.rules.errors } });
  }

  private async wrote(change: JobChange): Promise<void> {
    this.send({ ...change, bookmarks: await this.repository.graph.bookmarks() });
  }

  private progress(phase: JobProgress['phase'], done: number, total: number): void {
    const at = performance.now();
    if (phase === this.reported.phase && at - this.reported.at < PROGRESS_MS) return;
    this.reported = { phase, at };
    this.send({ progress: { phase, fraction: total > 0 ? Math.min(1, done / total) : 0 } });
  }
}
