// Compares a report with another tool's. A difference counts as settled when settled.tsv lists it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { differenceOf, readTable } from './corpus.js';
import { engineErrorsOf } from './engines.js';

export const SETTLED = readTable(join(import.meta.dirname, 'settled.tsv'));

function keysIn(rows) {
  const ruled = rows.filter(({ rule }) => rule);
  return ruled.flatMap(({ rule, instances }) => instances.split(',').map((instance) => `${rule} ${instance}`));
}

/** The other tools name a global rule without its label and its offenders. */
function keyOf({ rule, kind, instance }) {
  return kind === 'global' ? `${rule.split('.')[0]} ` : `${rule} ${instance}`;
}

/** What is wrong with a report, given the other tool's rows for its file. */
export function disagreementOf(path, report, rows, kinds) {
  const settled = (side) => keysIn(SETTLED.filter((row) => row.file === path && row.only_in === side));
  const theirs = new Set(keysIn(rows));
  const stale = settled('theirs').filter((key) => !theirs.delete(key));
  const expected = new Set([...theirs, ...settled('ours')]);
  const ours = new Set(report.findings.filter(({ kind }) => kinds.includes(kind)).map(keyOf));
  const fault =
    report.refused ||
    engineErrorsOf(report) ||
    differenceOf(['stepgraph', ours], ['the other tool', expected]) ||
    (stale.length > 0 && `${stale[0]} is settled but is no difference`);
  return fault && `${path}: ${fault}`;
}

/** What is wrong with a settled row's reference: its line must stand in the declaration that it names. */
export function misquotationIn(corpus, { rule, schema, line, declaration }) {
  const lines = readFileSync(join(corpus, 'schemas/long-form', schema), 'latin1').split('\n');
  const heads = lines
    .slice(0, Number(line))
    .flatMap((text) => /^\s*(?:ENTITY|FUNCTION|RULE|TYPE)\s+(\w+)/.exec(text)?.[1] ?? []);
  return heads.at(-1)?.toLowerCase() !== declaration && `${rule}: ${schema}:${line} is not in ${declaration}`;
}
