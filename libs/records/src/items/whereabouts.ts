import { LRUCache } from 'lru-cache';
import type { Repository, Revision } from '#repository';
import { byRevision } from '../storage/record-id.js';
import type { Item } from './item.js';
import { type Successor, successorsOf } from './matching.js';

export const ITEM_STATUSES = ['CURRENT', 'PRESENT', 'GONE', 'AMBIGUOUS', 'DELETED'] as const;

/** What has become of an item. */
export interface Whereabouts {
  /**
   * - CURRENT: its revision is the latest.
   * - PRESENT, GONE: a newer revision has it, or does not.
   * - AMBIGUOUS: a newer revision has things like it, and which of them it is can't be told.
   * - DELETED: its own revision, or the instance in it, is not in this repository.
   */
  readonly status: (typeof ITEM_STATUSES)[number];
  /** The revision that was looked in. */
  readonly revision?: number;
  /** Its number there. */
  readonly instance?: string;
}

const DELETED: Whereabouts = { status: 'DELETED' };

const caches = new WeakMap<Repository, LRUCache<string, Successor>>();

/** Looks for each item in the latest revision of its population, or in the revision `within`. */
export async function whereaboutsOf(
  repository: Repository,
  items: readonly Item[],
  within?: Revision,
): Promise<Whereabouts[]> {
  const answers = await byRevision(repository, items, async (own, asked) => {
    const newer = within ?? (await repository.resolve(own.name));
    const ids = asked.map(({ instance }) => Number(instance));
    const stored = await repository.instances(own, [...new Set(ids)]);
    const successors = newer.key === own.key ? undefined : await follow(repository, own, newer, [...stored.keys()]);
    return asked.map(({ instance, digest }, index): Whereabouts => {
      if (!stored.has(ids[index]) || (digest !== undefined && digest !== own.digest)) return DELETED;
      const successor = successors?.get(ids[index]);
      if (successor === undefined) return { status: 'CURRENT', revision: own.revision, instance };
      if (typeof successor === 'string') return { status: successor, revision: newer.revision };
      return { status: 'PRESENT', revision: newer.revision, instance: String(successor) };
    });
  });
  return answers.map((answer) => answer ?? DELETED);
}

async function follow(
  repository: Repository,
  from: Revision,
  to: Revision,
  ids: number[],
): Promise<Map<number, Successor>> {
  const cache = caches.get(repository) ?? new LRUCache<string, Successor>({ max: 100_000 });
  caches.set(repository, cache);
  const keyOf = (id: number): string => [from.key, from.edits, to.key, to.edits, id].join();
  const found = new Map<number, Successor>();
  for (const id of ids) if (cache.has(keyOf(id))) found.set(id, cache.get(keyOf(id)) as Successor);
  const unknown = ids.filter((id) => !found.has(id));
  const successors = unknown.length > 0 ? await successorsOf(repository.graph, from, to, unknown) : [];
  successors.forEach((successor, index) => {
    found.set(unknown[index], successor);
    cache.set(keyOf(unknown[index]), successor);
  });
  return found;
}
