// SwiftSDAI's published run on NIST's files. The check `engines` shows that Cypher gives the same findings.
import { join } from 'node:path';
import { chosen, readTable, rowFor } from '../corpus.js';
import { sourceOf, withEngines } from '../engines.js';
import { SETTLED, disagreementOf, misquotationIn } from '../second-opinion.js';

export default async function ap242Verdicts(context) {
  const { corpus } = context;
  const table = readTable(join(corpus, 'expected/ap242-where-rules.tsv'));
  const schema = join(corpus, 'schemas/long-form/ap242ed4_mim_lf.exp');
  const paths = [...new Set(table.map(({ file }) => `step/${file}`))];
  return withEngines(context, async ({ memory }) => {
    const outcomes = [];
    for (const path of chosen(paths, context, (_, at) => at === 0)) {
      const rows = table.filter(({ file }) => `step/${file}` === path);
      outcomes.push(disagreementOf(path, await memory(sourceOf(corpus, path), { schema }), rows, ['where']));
    }
    return [
      ...rowFor("NIST files with SwiftSDAI's WHERE findings under AP242, but for the settled differences", outcomes),
      ...rowFor(
        'Differences that are settled by a line of the schema',
        SETTLED.map((row) => misquotationIn(corpus, row)),
      ),
    ];
  });
}
