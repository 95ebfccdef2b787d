import { loadCypher } from '#graph';
import { StepgraphError } from '#problem';
import type { Repository, Revision } from '#repository';
import { Excerpt, type Node, type Shape } from './excerpt.js';
import { byRevision, parseId } from './record-id.js';

/** How the instances of some entities, with their neighbours, are read as records of type `T`. */
export interface RecordKind<T> {
  /** For messages. */
  readonly noun: string;
  readonly entities: readonly string[];
  readonly shape: Shape;
  view(node: Node): T;
}

export interface Window {
  readonly offset: number;
  readonly limit: number;
}

export interface Page<T> {
  readonly items: readonly T[];
  readonly total: number;
}

export interface ListOptions<T> {
  /** A part of its name, identifier or description, in any letter case. */
  readonly search?: string | null;
  /** Fields that must have these values. One that is null or absent is no condition. */
  readonly having?: { readonly [Key in keyof T]?: T[Key] | null };
  readonly where?: (record: T) => boolean;
  readonly window?: Window;
}

export const EVERYTHING: Window = { offset: 0, limit: 2 ** 31 - 1 };

const SEARCHED = [
  ...['name', 'id', 'description', 'relation_type', 'property_type'],
  ...['design_specific_usage', 'element_name', 'product_view_definition.id'],
];

export function notFound(kind: RecordKind<unknown>, id: string): StepgraphError {
  return new StepgraphError('RECORD_NOT_FOUND', `There is no ${kind.noun} ${id}.`);
}

export function isOfKind(node: Node | undefined, kind: RecordKind<unknown>): node is Node {
  return kind.entities.some((entity) => node?.is(entity));
}

export async function loadRecords<T>(
  excerpt: Excerpt,
  kind: RecordKind<T>,
  ids: readonly number[],
): Promise<(T | undefined)[]> {
  const nodes = await excerpt.load(ids, kind.shape);
  return nodes.map((node) => (isOfKind(node, kind) ? kind.view(node) : undefined));
}

/** In the order of `ids`, which may be of several populations. */
export function readRecords<T>(
  repository: Repository,
  kind: RecordKind<T>,
  ids: readonly string[],
): Promise<(T | undefined)[]> {
  return byRevision(repository, ids.map(parseId), (revision, addresses) =>
    loadRecords(
      new Excerpt(repository.graph, revision),
      kind,
      addresses.map(({ instance }) => instance),
    ),
  );
}

export async function readRecord<T>(repository: Repository, kind: RecordKind<T>, id: string): Promise<T> {
  const [record] = await readRecords(repository, kind, [id]);
  if (record === undefined) throw notFound(kind, id);
  return record;
}

export async function extentOf(
  { reader, revision }: Excerpt,
  entities: readonly string[],
  options: { search?: string | null; equal?: object; window?: Window } = {},
): Promise<Page<number>> {
  const { search = null, equal = {}, window = EVERYTHING } = options;
  const [{ ids, total }] = await reader.read<{ ids: number[]; total: number }>(loadCypher('records/extent'), {
    population: revision.key,
    entities,
    equal,
    search,
    searched: SEARCHED,
    offset: BigInt(window.offset),
    limit: BigInt(window.limit),
  });
  return { items: ids, total };
}

/** In the order of their instance numbers. */
export async function listRecords<T>(
  repository: Repository,
  revision: Revision,
  kind: RecordKind<T>,
  { search, having = {}, where, window = EVERYTHING }: ListOptions<T> = {},
): Promise<Page<T>> {
  const demands = Object.entries(having).filter(([, value]) => value !== undefined && value !== null);
  const filtered = where !== undefined || demands.length > 0;
  const excerpt = new Excerpt(repository.graph, revision);
  const page = await extentOf(excerpt, kind.entities, { search, window: filtered ? EVERYTHING : window });
  const items = (await loadRecords(excerpt, kind, page.items)).filter((record) => record !== undefined);
  if (!filtered) return { items, total: page.total };
  const kept = items.filter(
    (record) => demands.every(([key, value]) => record?.[key as keyof T] === value) && (where?.(record) ?? true),
  );
  return { items: kept.slice(window.offset, window.offset + window.limit), total: kept.length };
}

/** The records that refer to a record through an attribute, read as one record of their own. */
export function usersKind<T>(owner: RecordKind<unknown>, users: RecordKind<T>, attribute: string): RecordKind<T[]> {
  const role = `${users.entities[0]}.${attribute}`;
  return { ...owner, shape: { [role]: users.shape }, view: (node) => node.users(role).map((user) => users.view(user)) };
}
