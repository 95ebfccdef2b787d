import type { Graph, Reader } from '#graph';
import type { Frame, InstanceRecord } from '#part21';
import { StepgraphError } from '#problem';
import type { Revision } from '../model.js';
import { changedMeanwhile, currentRevision, frameOf, withPopulationLock } from '../storage/revisions.js';
import { readAllInstances } from './instances.js';

export interface Snapshot {
  readonly frame: Frame;
  readonly records: readonly InstanceRecord[];
  /** By instance number, for those that came from a file. */
  readonly lines: ReadonlyMap<number, number>;
}

/**
 * An edited revision as it was between two edits. Neo4j isolates no more than single reads, so when an edit comes in
 * between, the revision is read again while its writers wait.
 */
export async function snapshotOf(graph: Graph, revision: Revision): Promise<Snapshot> {
  try {
    return await read(graph, revision);
  } catch (error) {
    if (!(error instanceof StepgraphError && ['REVISION_CHANGED', 'GRAPH_DAMAGED'].includes(error.code))) throw error;
    return withPopulationLock(graph, revision.name, (transaction) => read(transaction, revision));
  }
}

async function read(reader: Reader, revision: Revision): Promise<Snapshot> {
  const { edits } = await currentRevision(reader, revision);
  const frame = await frameOf(reader, revision);
  const records: InstanceRecord[] = [];
  const lines = new Map<number, number>();
  for await (const page of readAllInstances(reader, revision)) {
    for (const { record, line } of page) {
      records.push(record);
      if (line) lines.set(record.id, line);
    }
  }
  const after = await currentRevision(reader, revision);
  if (after.edits !== edits || after.nodes !== records.length) throw changedMeanwhile(revision);
  return { frame, records, lines };
}
