import { writeExchangeFile, type InstanceRecord } from '#part21';
import { StepgraphError } from '#problem';
import type { Context } from '../context.js';
import type { Revision } from '../model.js';
import { readChunks, readSourceBytes } from '../storage/chunks.js';
import { changedMeanwhile, currentRevision, frameOf } from '../storage/revisions.js';
import type { SourceTask } from '../workers/protocol.js';
import { readAllInstances } from './instances.js';
import { snapshotOf } from './snapshot.js';

export async function* exportOriginal({ graph }: Context, revision: Revision): AsyncGenerator<Uint8Array> {
  if (revision.digest === undefined) {
    throw new StepgraphError('NO_ORIGINAL', `'${revision.name}' did not come from a file, so it has no original.`);
  }
  yield* readChunks(graph, revision, 'source');
}

/** Part 21 in UTF-8. An export that can't be completed fails before its last line. */
export async function* exportRevision(context: Context, given: Revision): AsyncGenerator<Uint8Array> {
  for await (const text of await textsOf(context, await currentRevision(context.graph, given))) yield Buffer.from(text);
}

export async function sourceTaskOf({ graph }: Context, revision: Revision): Promise<SourceTask> {
  const { file, name, encoding } = revision;
  return { source: { bytes: await readSourceBytes(graph, revision) }, fileName: file ?? name, encoding };
}

async function textsOf(context: Context, revision: Revision): Promise<AsyncIterable<string>> {
  const { graph, workers } = context;
  if (revision.scope === 'structure') return workers.stream('print', await sourceTaskOf(context, revision));
  if (revision.edits === 0)
    return writeExchangeFile(await frameOf(graph, revision), () => recordsOf(context, revision));
  const { frame, records } = await snapshotOf(graph, revision);
  return writeExchangeFile(frame, () => records);
}

async function* recordsOf({ graph }: Context, revision: Revision): AsyncGenerator<InstanceRecord> {
  let count = 0;
  for await (const page of readAllInstances(graph, revision)) {
    count += page.length;
    for (const { record } of page) yield record;
  }
  if ((await currentRevision(graph, revision)).edits !== revision.edits) throw changedMeanwhile(revision);
  if (count === revision.nodes) return;
  const message =
    `${revision.name}@${revision.revision} has ${count} nodes instead of ${revision.nodes}: something other than ` +
    `stepgraph changed it. 'stepgraph rebind' writes it anew from its stored source.`;
  throw new StepgraphError('GRAPH_DAMAGED', message, 'environment');
}
