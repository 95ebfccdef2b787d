import { loadSchema } from '#express';
import { entityNamesOf, layoutOf } from '#graph';
import { readExchangeFile, readSource, writeExchangeFile, type ExchangeFile } from '#part21';
import { bind } from '#population';
import type { StoredInstance } from '../model.js';
import type { DescribeTask, SourceTask } from '../workers/protocol.js';
import { describeInstance } from './describe.js';

export async function readTask(task: SourceTask): Promise<{ bytes: Uint8Array; file: ExchangeFile }> {
  const { source, fileName, encoding } = task;
  const bytes = 'bytes' in source ? source.bytes : await readSource(source.path);
  return { bytes, file: readExchangeFile(bytes, { fileName, encoding }) };
}

/** The export of a revision whose scope left instances without a node. This runs in a worker thread. */
export async function* printSource(task: SourceTask): AsyncGenerator<string> {
  const { file } = await readTask(task);
  yield* writeExchangeFile(file.frame, () => file.instances());
}

/** Instances that have no node. This runs in a worker thread. */
export async function* describeSource(task: DescribeTask): AsyncGenerator<StoredInstance> {
  const { file } = await readTask(task);
  const population = bind(file, loadSchema(task.schema));
  for (const index of task.ids.map((id) => file.indexOf(id)).filter((found) => found >= 0)) {
    const type = population.typeOf(index);
    const decodable = { entities: entityNamesOf(type), layout: layoutOf(type) };
    yield describeInstance(file.instance(index), decodable, file.lines[index]);
  }
}
