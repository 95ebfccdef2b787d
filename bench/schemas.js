// What a command pays to find and link a schema, beside what typing all of it would add. Each run is a new process.
// Usage: node bench/schemas.js [--small] [--json]. The published schemas come from STEPGRAPH_CORPUS.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SchemaCatalog, typeAll } from '#express';

const flag = (name) => process.argv.includes(`--${name}`);
const corpus = process.env.STEPGRAPH_CORPUS ?? join(import.meta.dirname, '..', '..', 'shared');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function measure(home, name) {
  const start = performance.now();
  const schema = new SchemaCatalog({ home, paths: [join(corpus, 'schemas', 'long-form')] }).resolve(name);
  const rules = schema.rules.length;
  const linked = performance.now();
  typeAll(schema);
  return { rules, load: linked - start, whole: performance.now() - start };
}

function compare(home, name) {
  const run = () => JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--one', home, name]).toString());
  // The first run also writes the index of schema files.
  const [, ...runs] = Array.from({ length: flag('small') ? 2 : 6 }, run);
  const [load, whole] = ['load', 'whole'].map((key) => median(runs.map((result) => result[key])));
  return {
    schema: name,
    rules: runs[0].rules,
    loadMs: Math.round(load),
    typedWholeMs: Math.round(whole),
    ratio: Number((load / whole).toFixed(2)),
  };
}

if (flag('one')) {
  console.log(JSON.stringify(measure(...process.argv.slice(-2))));
} else {
  const home = mkdtempSync(join(tmpdir(), 'stepgraph-bench-'));
  try {
    const rows = (flag('small') ? ['core'] : ['core', 'ifc4', 'ap214', 'ap242']).map((name) => compare(home, name));
    if (flag('json')) console.log(JSON.stringify(rows));
    else console.table(rows);
  } finally {
    rmSync(home, { recursive: true });
  }
}
