import { statusOf, type Graph, type Reader, type Transaction, type TypeLayout } from '#graph';
import type { Frame } from '#part21';
import { StepgraphError } from '#problem';
import type { Revision, StoredType } from '../model.js';
import type { Reference } from '../names.js';

const PROJECTION = `r {.key, .name, .revision, .schema, .schemaDigest, .scope, .instances, .references, .nodes,
  .file, .digest, .bytes, .encoding, .fileSchemas, .importedAt, .edits, .warnings} AS revision`;

type RevisionRow = { revision: Record<string, unknown> & { warnings: string } };

/** `match` binds `r` to the revisions, which come in the order of name and number. */
async function readRevisions(reader: Reader, match: string, parameters = {}): Promise<Revision[]> {
  const rows = await reader.read<RevisionRow>(`${match} RETURN ${PROJECTION} ORDER BY r.name, r.revision`, parameters);
  return rows.map(({ revision }) => {
    const present = Object.entries(revision).filter(([, value]) => value !== null);
    return { ...Object.fromEntries(present), warnings: JSON.parse(revision.warnings) } as Revision;
  });
}

export function latestRevisions(reader: Reader): Promise<Revision[]> {
  return readRevisions(reader, 'MATCH (:Population)-[:HAS_REVISION]->(r:Revision {latest: true})');
}

export function revisionsNamed(reader: Reader, names: readonly string[]): Promise<Revision[]> {
  const match = 'MATCH (p:Population)-[:HAS_REVISION]->(r:Revision) WHERE p.name IN $names';
  return readRevisions(reader, match, { names });
}

export async function findRevision(reader: Reader, { name, revision }: Reference): Promise<Revision | undefined> {
  const match = `MATCH (:Population {name: $name})-[:HAS_REVISION]->(r:Revision)
    WHERE $revision IS NULL OR r.revision = $revision
    WITH r ORDER BY r.revision DESC LIMIT 1`;
  return (await readRevisions(reader, match, { name, revision: revision ?? null }))[0];
}

export async function revisionByKey(reader: Reader, key: number): Promise<Revision | undefined> {
  return (await readRevisions(reader, 'MATCH (r:Revision {key: $key})', { key }))[0];
}

export async function resolveRevision(reader: Reader, reference: Reference): Promise<Revision> {
  const found = await findRevision(reader, reference);
  if (found) return found;
  throw await notFound(reader, reference);
}

export async function notFound(reader: Reader, { name, revision }: Reference): Promise<StepgraphError> {
  const numbers = (await revisionsNamed(reader, [name])).map((other) => other.revision);
  if (numbers.length > 0) {
    const message = `'${name}' has no revision ${revision}. It has ${numbers.join(', ')}.`;
    return new StepgraphError('REVISION_NOT_FOUND', message);
  }
  const { closest, distance } = await import('fastest-levenshtein');
  const names = await reader.read<{ name: string }>('MATCH (p:Population) RETURN p.name AS name LIMIT 10000');
  const known = names.map((row) => row.name);
  const near = known.find((other) => other.endsWith(`/${name}`)) ?? closest(name.slice(0, 200), known);
  const alike = near !== undefined && (near.endsWith(`/${name}`) || distance(near, name) <= 2);
  const advice = alike ? `Did you mean '${near}'?` : `'stepgraph list' shows what is stored.`;
  return new StepgraphError('POPULATION_NOT_FOUND', `There is no population '${name}'. ${advice}`);
}

/** The revision as it is now. Throws when it has been deleted or rebound. */
export async function currentRevision(reader: Reader, revision: Revision): Promise<Revision> {
  const current = await revisionByKey(reader, revision.key);
  if (!current) throw changedMeanwhile(revision);
  return current;
}

export function changedMeanwhile({ name, revision }: Revision): StepgraphError {
  const message = `${name}@${revision} was deleted, rebound or edited meanwhile. Try again.`;
  return new StepgraphError('REVISION_CHANGED', message, 'environment');
}

export async function frameOf(reader: Reader, revision: Revision): Promise<Frame> {
  const [row] = await reader.read<{ frame: string }>('MATCH (r:Revision {key: $key}) RETURN r.frame AS frame', {
    key: revision.key,
  });
  if (!row) throw changedMeanwhile(revision);
  return JSON.parse(row.frame) as Frame;
}

export async function typesOf(reader: Reader, revisions: readonly Revision[]): Promise<StoredType[][]> {
  const rows = await reader.read<{ key: number; types: StoredType[] }>(
    `MATCH (t:InstanceType) WHERE t._population IN $keys
     WITH t ORDER BY t.name
     RETURN t._population AS key, collect(t {.name, .entities, .count, .omitted, .opaque, .unbound}) AS types`,
    { keys: revisions.map(({ key }) => key) },
  );
  const byKey = new Map(rows.map(({ key, types }) => [key, types]));
  return revisions.map(({ key }) => byKey.get(key) ?? []);
}

/** What decoding needs of an `InstanceType` node. */
export interface DecodableType {
  readonly entities: readonly string[];
  readonly layout: TypeLayout;
}

/** By name: the given types, or all. */
export async function decodableTypes(
  reader: Reader,
  population: number,
  names?: readonly string[],
): Promise<Map<string, DecodableType>> {
  const rows = await reader.read<{ name: string; entities: string[]; layout: string }>(
    `MATCH (t:InstanceType {_population: $population}) WHERE $names IS NULL OR t.name IN $names
     RETURN t.name AS name, t.entities AS entities, t.layout AS layout`,
    { population, names: names ?? null },
  );
  return new Map(rows.map(({ name, entities, layout }) => [name, { entities, layout: JSON.parse(layout) }]));
}

/**
 * One transaction that holds the lock of a name, under which its revisions are published, edited and deleted.
 * A `Population` node that ends up without a revision is removed.
 */
export async function withPopulationLock<T>(
  graph: Graph,
  name: string,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await graph.write(async (transaction) => {
        await transaction.run(
          `MERGE (p:Population {name: $name}) ON CREATE SET p.lastRevision = 0
           SET p.lock = true REMOVE p.lock`,
          { name },
        );
        const result = await work(transaction);
        await transaction.run('MATCH (p:Population {name: $name}) WHERE NOT (p)--() DELETE p', { name });
        return result;
      });
    } catch (error) {
      // The node was deleted while we waited for its lock.
      if (attempt === 5 || !statusOf(error).endsWith('EntityNotFound')) throw error;
    }
  }
}

/** A key that no revision has had. */
export async function takeKey(transaction: Transaction): Promise<number> {
  const [{ key }] = await transaction.run<{ key: number }>(
    `MERGE (store:StepgraphStore {id: 1})
     SET store.lock = true SET store.lastKey = coalesce(store.lastKey, 0) + 1 REMOVE store.lock
     RETURN store.lastKey AS key`,
  );
  return key;
}

/** Hangs the revision with this key under its population, and marks the newest there. The lock must be held. */
export async function attachRevision(
  transaction: Transaction,
  key: number,
  { name, revision }: Reference,
): Promise<void> {
  await transaction.run(
    `MATCH (p:Population {name: $name}), (r:Revision {key: $key})
     SET r.name = $name, r.revision = coalesce(toInteger($revision), p.lastRevision + 1)
     SET p.lastRevision = CASE WHEN $revision IS NULL THEN r.revision ELSE p.lastRevision END
     CREATE (p)-[:HAS_REVISION]->(r)`,
    { key, name, revision: revision ?? null },
  );
  await markLatest(transaction, name);
}

export async function markLatest(transaction: Transaction, name: string): Promise<void> {
  await transaction.run(
    `MATCH (:Population {name: $name})-[:HAS_REVISION]->(r:Revision)
     WITH collect(r) AS revisions, max(r.revision) AS newest
     UNWIND revisions AS r
     WITH r, r.revision = newest AS latest WHERE r.latest IS NULL OR r.latest <> latest
     SET r.latest = latest`,
    { name },
  );
}
