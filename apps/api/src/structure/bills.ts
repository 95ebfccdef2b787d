import { Inject, Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { loadCypher } from '#graph';
import type { Repository, Revision } from '#repository';
import { type BillOfMaterials, billOfMaterials } from '#structure';
import type { ServerSettings } from '../settings.js';
import { REPOSITORY, SETTINGS } from '../tokens.js';

interface KeptBill {
  readonly bill: Promise<BillOfMaterials>;
  /** Of the whole store before it was read, where that is known to matter. */
  readonly state?: string;
}

/** Keeps the bills that were asked for last, since a tree is opened one line at a time. */
@Injectable()
export class Bills {
  private readonly bills: LRUCache<string, KeptBill>;

  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    @Inject(SETTINGS) { cachedBills }: ServerSettings,
  ) {
    this.bills = new LRUCache({ max: cachedBills });
  }

  async of(revision: Revision): Promise<BillOfMaterials> {
    const key = `${revision.key}:${revision.edits}`;
    const bill = await this.bills.get(key)?.bill;
    if (bill && !bill.followsReferences) return bill;
    // An assembly that is split over files changes when one of the other files does.
    const state = bill && (await this.storeState());
    const kept = this.bills.get(key);
    if (kept && kept.state === state) return kept.bill;
    const loading = billOfMaterials(this.repository, revision);
    this.bills.set(key, { bill: loading, state });
    loading.catch(() => this.bills.delete(key));
    return loading;
  }

  private async storeState(): Promise<string> {
    const [{ state }] = await this.repository.graph.read<{ state: number[] }>(loadCypher('api/store-state'));
    return state.join();
  }
}
