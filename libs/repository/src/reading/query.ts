import type { Graph, QueryOptions, Row } from '#graph';
import type { Revision } from '../model.js';
import { currentRevision } from '../storage/revisions.js';

/** A user's Cypher in a read transaction, with rows that survive JSON. */
export async function runQuery(graph: Graph, revision: Revision, text: string, options: QueryOptions): Promise<Row[]> {
  const rows = await graph.read(text, { population: BigInt(revision.key) }, options);
  await currentRevision(graph, revision);
  return rows.map(jsonOf) as Row[];
}

/** What a JSON number can't hold becomes its text. */
function jsonOf(value: unknown): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) || value instanceof Int8Array) return Array.from(value, jsonOf);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, jsonOf(member)]));
}
