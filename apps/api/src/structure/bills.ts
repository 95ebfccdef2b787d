import { Inject, Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Repository, Revision } from '#repository';
import { type BillOfMaterials, billOfMaterials } from '#structure';
import type { ServerSettings } from '../settings.js';
import { REPOSITORY, SETTINGS } from '../tokens.js';

/** Keeps the bills that were asked for last, since a tree is opened one line at a time. */
@Injectable()
export class Bills {
  private readonly bills: LRUCache<string, Promise<BillOfMaterials>>;

  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    @Inject(SETTINGS) { cachedBills }: ServerSettings,
  ) {
    this.bills = new LRUCache({ max: cachedBills });
  }

  async of(revision: Revision): Promise<BillOfMaterials> {
    const key = `${revision.key}:${revision.edits}`;
    const kept = this.bills.get(key);
    if (kept) return kept;
    const loading = billOfMaterials(this.repository, revision);
    this.bills.set(key, loading);
    loading.catch(() => this.bills.delete(key));
    return loading;
  }
}
