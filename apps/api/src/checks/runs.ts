import { Inject, Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { openRuns, type RunStore, type StoredFinding } from '#checking';
import { parseReference, type Repository, type Revision } from '#repository';
import { productsConcerned } from '#structure';
import type { RequestLoaders } from '../graphql/context.js';
import { REPOSITORY } from '../tokens.js';
import { type CheckRunModel, runModelOf } from './check.models.js';

/** By the product's instance. */
type FindingsByProduct = ReadonlyMap<string, readonly StoredFinding[]>;

interface Stored {
  readonly population: string;
  readonly revision: number;
}

const CACHED_FINDINGS = 500_000;
const BATCH = 20_000;

/** Stored check runs, read in batches. */
@Injectable()
export class Runs {
  readonly store: RunStore;

  /** A run never changes, so neither does this. */
  private readonly byProduct = new LRUCache<string, Promise<FindingsByProduct>>({ maxSize: CACHED_FINDINGS });

  constructor(@Inject(REPOSITORY) private readonly repository: Repository) {
    this.store = openRuns(repository.graph);
  }

  async find(id: string): Promise<CheckRunModel | undefined> {
    const run = await this.store.get(id);
    const revision = run && (await this.repository.find(run.target));
    return revision && runModelOf(run, revision);
  }

  async latest(revision: Revision, loaders: RequestLoaders): Promise<CheckRunModel | undefined> {
    const run = await loaders.load('latest run', revision.key, (keys) => this.store.latest(keys));
    return run && runModelOf(run, revision);
  }

  /** Of the revision that holds a product, an occurrence or an instance. */
  latestOf(stored: Stored, loaders: RequestLoaders): Promise<CheckRunModel | undefined> {
    return loaders.load('latest run by reference', `${stored.population}@${stored.revision}`, async (references) => {
      const revisions = await this.resolveAll(references);
      return Promise.all(revisions.map((revision) => this.latest(revision, loaders)));
    });
  }

  findingsOn({ id }: CheckRunModel, instance: string, loaders: RequestLoaders): Promise<StoredFinding[]> {
    return loaders.load(`findings of ${id}`, instance, (instances) => this.store.findingsOn(id, instances));
  }

  findingsByProduct(run: CheckRunModel): Promise<FindingsByProduct> {
    let index = this.byProduct.get(run.id);
    if (!index) {
      index = this.sortByProduct(run);
      this.byProduct.set(run.id, index, { size: Math.min(run.findingCount + 100, CACHED_FINDINGS) });
      index.catch(() => this.byProduct.delete(run.id));
    }
    return index;
  }

  private async resolveAll(references: readonly string[]): Promise<Revision[]> {
    const wanted = references.map(parseReference);
    const histories = await this.repository.revisionsOf(wanted.map(({ name }) => name));
    return Promise.all(
      wanted.map(
        ({ revision }, index) =>
          histories[index].find((stored) => stored.revision === revision) ?? this.repository.resolve(references[index]),
      ),
    );
  }

  private async sortByProduct({ id, population, findingCount }: CheckRunModel): Promise<FindingsByProduct> {
    const index = new Map<string, StoredFinding[]>();
    for (let offset = 0; offset < findingCount; offset += BATCH) {
      const { items } = await this.store.findings(id, {}, { offset, limit: BATCH });
      const instances = new Set(items.flatMap(({ instance }) => instance ?? []));
      const concerned = await productsConcerned(this.repository, population, [...instances]);
      for (const finding of items) {
        for (const { instance } of concerned.get(finding.instance ?? '') ?? []) {
          if (!index.has(instance)) index.set(instance, []);
          index.get(instance)?.push(finding);
        }
      }
    }
    return index;
  }
}
