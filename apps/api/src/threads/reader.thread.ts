import { Piscina } from 'piscina';
import type { Repository } from '#repository';
import { openLimitedRepository } from '../limited-repository.js';
import { settle } from './outcome.js';
import type { ReaderAnswer, ReaderSettings, ReaderTask } from './reader-threads.js';
import { Readings } from './readings.js';

const settings = Piscina.workerData as ReaderSettings;
let repository: Repository | undefined;
let readings: Readings | undefined;

export default async function read({ name, args, bookmarks }: ReaderTask): Promise<ReaderAnswer> {
  let transactions = 0;
  const outcome = await settle(async () => {
    repository ??= await openLimitedRepository(settings.graph, settings.queryMs);
    readings ??= new Readings(repository, settings.queryMs);
    const { graph } = repository;
    await graph.catchUp(bookmarks);
    const before = graph.transactionCount;
    try {
      return await Reflect.apply(readings[name], readings, args);
    } finally {
      transactions = graph.transactionCount - before;
    }
  });
  return { outcome, transactions };
}
