import type { Schema } from '#express';
import type { Graph } from '#graph';
import { exchangeFileOf, readExchangeFile, type ExchangeFile } from '#part21';
import { bind, type Finding, type Population } from '#population';
import type { Revision } from '../model.js';
import { readChunks, readSourceBytes } from '../storage/chunks.js';
import { snapshotOf } from './snapshot.js';

const LONGEST_SOURCE_LINE = 4000;

async function readOriginal(graph: Graph, revision: Revision): Promise<ExchangeFile> {
  const { file: fileName, encoding } = revision;
  return readExchangeFile(await readSourceBytes(graph, revision), { fileName, encoding });
}

export async function readSourceLines(
  graph: Graph,
  revision: Revision,
  lines: readonly number[],
): Promise<Map<number, string>> {
  const texts = new Map<number, string>();
  if (revision.digest === undefined || lines.length === 0) return texts;
  const file = await readOriginal(graph, revision);
  const wanted = new Set(lines);
  file.lines.forEach((line, index) => {
    const before = texts.get(line);
    if (!wanted.has(line) || (before?.length ?? 0) > LONGEST_SOURCE_LINE) return;
    const text = before === undefined ? file.sourceText(index) : `${before} ${file.sourceText(index)}`;
    texts.set(line, text.length > LONGEST_SOURCE_LINE ? `${text.slice(0, LONGEST_SOURCE_LINE)}…` : text);
  });
  return texts;
}

/** From the stored source, which is quickest, unless edits have made the graph differ from it. */
export async function readPopulation(graph: Graph, revision: Revision, schema: Schema): Promise<Population> {
  if (revision.edits === 0) return bind(await readOriginal(graph, revision), schema);
  const { frame, records, lines } = await snapshotOf(graph, revision);
  const file = exchangeFileOf(frame, records, revision.file ?? revision.name);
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
