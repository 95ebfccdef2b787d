import type { Repository } from '#repository';
import { Draft } from './draft.js';
import type { Node } from './excerpt.js';
import type { Reference } from './instance-writer.js';
import { readRecord, type RecordKind } from './reading.js';
import { parseId } from './record-id.js';
import { settleRemovals } from './removal.js';
import { requireSound } from './rule-guard.js';

/** A population, and the built-in schema that it gets if this write is its first. */
export interface Destination {
  readonly population: string;
  readonly create?: 'ap233' | 'placement';
}

/** One transaction. Writers of one population take turns, and `work` may be run again after a transient failure. */
export function write<T>(
  repository: Repository,
  { population, create }: Destination,
  work: (draft: Draft) => Promise<T>,
): Promise<T> {
  return repository.edit(population, { create }, async (editor) => {
    const draft = new Draft(editor);
    const result = await work(draft);
    await settleRemovals(draft);
    await requireSound(draft);
    await draft.flush();
    return result;
  });
}

/** The population that holds a record. */
export function beside(id: string): Destination {
  return { population: parseId(id).population };
}

export async function createRecord<T>(
  repository: Repository,
  kind: RecordKind<T>,
  destination: Destination,
  add: (draft: Draft) => Promise<Reference>,
): Promise<T> {
  const id = await write(repository, destination, async (draft) => draft.idOf(await add(draft)));
  return readRecord(repository, kind, id);
}

export async function changeRecord<T>(
  repository: Repository,
  kind: RecordKind<T>,
  id: string,
  change: (draft: Draft, node: Node) => Promise<void>,
): Promise<T> {
  await write(repository, beside(id), async (draft) => change(draft, await draft.require(kind, id)));
  return readRecord(repository, kind, id);
}

/** Deletes a record with its pieces. It is refused while another record uses it. */
export async function deleteRecord(repository: Repository, kind: RecordKind<unknown>, id: string): Promise<string> {
  await write(repository, beside(id), async (draft) => draft.remove(await draft.require(kind, id, {})));
  return id;
}
