import { Inject, Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { openRuns, type RunStore, type StoredFinding } from '#checking';
import type { Repository, Revision } from '#repository';
import { productsConcerned } from '#structure';
import type { RequestLoaders } from '../graphql/context.js';
import { REPOSITORY } from '../tokens.js';
import { type CheckRunModel, type FindingModel, findingModelOf, runModelOf } from './check.models.js';

/** By the product's instance. */
type FindingsByProduct = ReadonlyMap<string, readonly StoredFinding[]>;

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

  /** Undefined for a revision that was never checked. */
  async onInstance(revision: Revision, instance: string, loaders: RequestLoaders): Promise<FindingModel[] | undefined> {
    const run = await this.latest(revision, loaders);
    return run && this.inRun(run, instance, loaders);
  }

  async inRun(run: CheckRunModel, instance: string, loaders: RequestLoaders): Promise<FindingModel[]> {
    const findings = await loaders.load(`findings of ${run.id}`, instance, (ids) => this.store.findingsOn(run.id, ids));
    return findings.map((finding) => findingModelOf(finding, run));
  }

  async onProduct(revision: Revision, product: string, loaders: RequestLoaders): Promise<FindingModel[] | undefined> {
    const run = await this.latest(revision, loaders);
    if (!run) return undefined;
    const findings = (await this.findingsByProduct(run)).get(product) ?? [];
    return findings.map((finding) => findingModelOf(finding, run));
  }

  private findingsByProduct(run: CheckRunModel): Promise<FindingsByProduct> {
    let index = this.byProduct.get(run.id);
    if (!index) {
      index = this.sortByProduct(run);
      this.byProduct.set(run.id, index, { size: Math.min(run.findingCount + 100, CACHED_FINDINGS) });
      index.catch(() => this.byProduct.delete(run.id));
    }
    return index;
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
