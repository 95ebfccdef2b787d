import type { Schema } from '#express';
import type { Graph } from '#graph';
import { exchangeFileOf, readExchangeFile } from '#part21';
import { bind, type Finding, type Population } from '#population';
import type { Revision } from '../model.js';
import { readChunks, readSourceBytes } from '../storage/chunks.js';
import { snapshotOf } from './snapshot.js';

/** From the stored source, which is quickest, unless edits have made the graph differ from it. */
export async function readPopulation(graph: Graph, revision: Revision, schema: Schema): Promise<Population> {
  const { file: fileName = revision.name, encoding } = revision;
  if (revision.edits === 0) {
    return bind(readExchangeFile(await readSourceBytes(graph, revision), { fileName, encoding }), schema);
  }
  const { frame, records, lines } = await snapshotOf(graph, revision);
  const file = exchangeFileOf(frame, records, fileName);
  file.ids.forEach((id, index) => (file.lines[index] = lines.get(id) ?? file.lines[index]));
  return bind(file, schema);
}

export async function readStoredFindings(graph: Graph, revision: Revision): Promise<Finding[]> {
  const findings: Finding[] = [];
  let rest = Buffer.alloc(0);
  for await (const chunk of readChunks(graph, revision, 'findings')) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.lastIndexOf('\n') + 1;
    for (const line of bytes.toString('utf8', 0, end).split('\n')) if (line) findings.push(JSON.parse(line) as Finding);
    rest = bytes.subarray(end);
  }
  return findings;
}
