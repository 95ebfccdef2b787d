import { Inject, Injectable } from '@nestjs/common';
import { type Evaluation, latestEvaluations, type ListOptions, listRecords, type Question } from '#records';
import { readRecords, type RecordKind } from '#records';
import type { Repository } from '#repository';
import { type Connection, connectionOf, REPOSITORY, type RequestLoaders, windowOf } from '../foundations.js';
import type { RecordListArgs } from './record.models.js';

/** Reads records for the resolvers, in batches. */
@Injectable()
export class RecordLoader {
  private readonly names = new Map<RecordKind<unknown>, string>();

  constructor(@Inject(REPOSITORY) readonly repository: Repository) {}

  async list<T>(kind: RecordKind<T>, args: RecordListArgs, filter: ListOptions<T> = {}): Promise<Connection<T>> {
    const window = windowOf(args);
    const revision = await this.repository.resolve(args.population);
    const { items, total } = await listRecords(this.repository, revision, kind, {
      search: args.search,
      window,
      ...filter,
    });
    return connectionOf(items, window, total);
  }

  async one<T>(kind: RecordKind<T>, id: string | undefined, loaders: RequestLoaders): Promise<T | undefined> {
    if (id === undefined) return undefined;
    if (!this.names.has(kind)) this.names.set(kind, `records ${this.names.size}`);
    return loaders.load(this.names.get(kind) as string, id, (ids) => readRecords(this.repository, kind, ids));
  }

  async many<T>(kind: RecordKind<T>, ids: readonly string[], loaders: RequestLoaders): Promise<T[]> {
    const records = await Promise.all(ids.map((id) => this.one(kind, id, loaders)));
    return records.filter((record) => record !== undefined);
  }

  latest(question: Question, loaders: RequestLoaders): Promise<Evaluation | undefined> {
    return loaders.load('latest evaluation', question, (questions) => latestEvaluations(this.repository, questions));
  }
}
