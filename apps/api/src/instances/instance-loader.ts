import { Inject, Injectable } from '@nestjs/common';
import type { InstanceUser, Repository, Revision, StoredType } from '#repository';
import { type Product, productsConcerned } from '#structure';
import { type Connection, connectionOf, type Window } from '../graphql/connection.js';
import type { RequestLoaders } from '../graphql/context.js';
import { ReaderThreads } from '../threads/reader-threads.js';
import { REPOSITORY } from '../tokens.js';
import { type InstanceModel, instanceModelOf } from './instance.models.js';

/** Reads what is known of instances, with one query for all that an operation asks of one revision. */
@Injectable()
export class InstanceLoader {
  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    private readonly readers: ReaderThreads,
  ) {}

  find(revision: Revision, id: number | string, loaders: RequestLoaders): Promise<InstanceModel | undefined> {
    return loaders.load(`instances of ${revision.key}`, Number(id), async (ids) => {
      const found = await this.repository.instances(revision, ids);
      return ids.map((id) => found.get(id)).map((stored) => stored && instanceModelOf(stored, revision));
    });
  }

  async extent(
    revision: Revision,
    entity: string | undefined,
    window: Window,
    loaders: RequestLoaders,
  ): Promise<Connection<InstanceModel>> {
    const { ids, total } = await this.repository.extent(revision, entity, window);
    const instances = await Promise.all(ids.map((id) => this.find(revision, id, loaders)));
    const found = instances.filter((instance) => instance !== undefined);
    return connectionOf(found, window, total);
  }

  types(revision: Revision, loaders: RequestLoaders): Promise<StoredType[]> {
    return loaders.load(`types of ${revision.key}`, 0, async () => [await this.repository.types(revision)]);
  }

  users(revision: Revision, id: number, window: Window, loaders: RequestLoaders): Promise<Connection<InstanceUser>> {
    return loaders.load(`users in ${revision.key} ${window.offset} ${window.limit}`, id, async (ids) => {
      const found = await this.repository.users(revision, ids, window);
      return ids.map((id) => connectionOf(found.get(id)?.users ?? [], window, found.get(id)?.total ?? 0));
    });
  }

  async sourceLine(revision: Revision, line: number | undefined, loaders: RequestLoaders): Promise<string | undefined> {
    if (!line) return undefined;
    return loaders.load(`lines of ${revision.key}`, line, (lines) => this.readers.run('sourceLines', revision, lines));
  }

  productsOf(revision: Revision, id: string, loaders: RequestLoaders): Promise<readonly Product[]> {
    return loaders.load(`products in ${revision.key}`, id, async (ids) => {
      const found = await productsConcerned(this.repository, revision, [...ids]);
      return ids.map((id) => found.get(id) ?? []);
    });
  }
}
