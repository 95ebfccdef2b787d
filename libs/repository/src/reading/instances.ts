import { decodeInstance, loadCypher, type Reader, type StoredNode } from '#graph';
import type { InstanceRecord } from '#part21';
import type { InstanceUsers, Page, Revision, StoredInstance } from '../model.js';
import { changedMeanwhile, decodableTypes, typesOf, type DecodableType } from '../storage/revisions.js';
import { describeInstance } from './describe.js';

const NODES_PER_READ = 2000;
const DEFAULT_LIMIT = 1000;

const RETURN_NODE = `RETURN properties(n) AS properties,
  [(n)-[r]->(used) | [coalesce(r.attribute, type(r)), r.position, used._id]] AS links`;

export interface LocatedRecord {
  readonly record: InstanceRecord;
  /** 0 for none. */
  readonly line: number;
}

function decode(
  node: StoredNode,
  types: Map<string, DecodableType>,
  revision: Revision,
): LocatedRecord & DecodableType {
  const type = types.get(node.properties._type as string);
  if (!type) throw changedMeanwhile(revision);
  return { record: decodeInstance(node, type.layout), line: Number(node.properties._line ?? 0), ...type };
}

/** Those of the instances that have a node, in two queries. */
export async function readInstances(
  reader: Reader,
  revision: Revision,
  ids: readonly number[],
): Promise<Map<number, StoredInstance>> {
  if (ids.length === 0) return new Map();
  const nodes = await reader.read<StoredNode>(
    `UNWIND $ids AS id
     MATCH (n:Instance {_population: $population, _id: id}) USING INDEX SEEK n:Instance(_population, _id)
     ${RETURN_NODE}`,
    { population: revision.key, ids: [...new Set(ids)] },
    { bigints: true },
  );
  const names = new Set(nodes.map(({ properties }) => properties._type as string));
  const types = await decodableTypes(reader, revision.key, [...names]);
  const decoded = nodes.map((node) => decode(node, types, revision));
  return new Map(decoded.map(({ record, line, ...type }) => [record.id, describeInstance(record, type, line)]));
}

/** Every node of a revision as an instance, by ascending number. The next page is read while one is consumed. */
export async function* readAllInstances(reader: Reader, revision: Revision): AsyncGenerator<LocatedRecord[]> {
  const types = await decodableTypes(reader, revision.key);
  const readAfter = (after: unknown): Promise<StoredNode[]> => {
    const page = reader.read<StoredNode>(
      `MATCH (n:Instance {_population: $population}) USING INDEX SEEK n:Instance(_population, _id)
       WHERE n._id > $after
       WITH n ORDER BY n._population, n._id LIMIT $limit
       ${RETURN_NODE}`,
      { population: revision.key, after, limit: BigInt(NODES_PER_READ) },
      { bigints: true },
    );
    // Its failure is met below, unless the consumer has left by then.
    page.catch(() => undefined);
    return page;
  };
  for (let next: Promise<StoredNode[]> | undefined = readAfter(-1n); next;) {
    const nodes: StoredNode[] = await next;
    next = nodes.length === NODES_PER_READ ? readAfter(nodes[nodes.length - 1].properties._id) : undefined;
    yield nodes.map((node) => decode(node, types, revision));
  }
}

/** For each of the instances that has a node, a page of the nodes that refer to it. */
export async function readUsers(
  reader: Reader,
  { key }: Revision,
  ids: readonly number[],
  { limit = DEFAULT_LIMIT, offset = 0 }: Page = {},
): Promise<Map<number, InstanceUsers>> {
  const rows = await reader.read<InstanceUsers & { id: number }>(loadCypher('repository/users'), {
    population: key,
    ids: [...new Set(ids)],
    ...{ limit: BigInt(limit), offset: BigInt(offset) },
  });
  return new Map(rows.map(({ id, ...users }) => [id, users]));
}

/** A page of the numbers of an entity's nodes, or of all nodes, ascending. */
export async function readExtent(
  reader: Reader,
  revision: Revision,
  entity: string | undefined,
  { limit = DEFAULT_LIMIT, offset = 0 }: Page = {},
): Promise<{ total: number; ids: number[] }> {
  const [all] = await typesOf(reader, [revision]);
  const types = all.filter(({ entities }) => entity === undefined || entities.includes(entity.toLowerCase()));
  const match =
    entity === undefined
      ? 'USING INDEX SEEK n:Instance(_population, _id) WHERE n._id >= 0 WITH n ORDER BY n._population, n._id'
      : 'USING INDEX SEEK n:Instance(_population, _type) WHERE n._type IN $types WITH n ORDER BY n._id';
  const rows = await reader.read<{ id: number }>(
    `MATCH (n:Instance {_population: $population}) ${match} SKIP $offset LIMIT $limit RETURN n._id AS id`,
    { population: revision.key, types: types.map(({ name }) => name), limit: BigInt(limit), offset: BigInt(offset) },
  );
  return { total: types.reduce((sum, { count }) => sum + count, 0), ids: rows.map(({ id }) => id) };
}
