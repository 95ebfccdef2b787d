// The small files that must be stored and get a finding, or get none, on both engines.
import { join } from 'node:path';
import { readTable, rowFor } from '../corpus.js';
import { engineErrorsOf, sourceOf, withEngines } from '../engines.js';

function faultOf({ outcome, line }, { findings, refused }) {
  if (refused) return refused;
  if (outcome === 'imported') return findings[0]?.message;
  return (
    !findings.some((finding) => line === '' || finding.line === Number(line)) &&
    `no finding${line && ` at line ${line}`}`
  );
}

export default async function faultyFiles(context) {
  const { corpus, sample } = context;
  const table = readTable(join(corpus, 'cases/part21/expected.tsv'));
  const cases = table.filter(({ outcome }) => outcome === 'finding' || (outcome === 'imported' && !sample));
  return withEngines(context, async (engines) => {
    const rows = [];
    for (const [engine, run] of Object.entries(engines)) {
      const outcomes = [];
      for (const row of cases) {
        const report = await run(sourceOf(corpus, `cases/part21/${row.file}`), { schema: 'core' });
        const fault = engineErrorsOf(report) || faultOf(row, report);
        outcomes.push(fault && `${row.file}: ${fault}`);
      }
      rows.push(...rowFor(`Part 21 cases with a finding at the right line, or with none (${engine})`, outcomes));
    }
    return rows;
  });
}
