// `check` against `validate`: the same findings in the same words, and no engine error.
import { chosen, filesIn, rowFor } from '../corpus.js';
import { compareEngines, fallbacksOf, sourceOf, withEngines } from '../engines.js';
import { mutantOf } from '../mutation.js';

const SAMPLE = ['step/nx-hole-model-203.stp', 'ifc/rules/fail-extrusion-dir-0.0-0.0-ifc4.ifc'];

/** Small files, and the schemas under which their mutants are checked. Undefined is the published one. */
const MUTATED = new Map([
  ['step/hoops-two-cars-asm.stp', ['core', undefined]],
  ['step/io1-ug-214.stp', ['core', undefined]],
  ['step/nx-hole-model-203.stp', [undefined]],
  ['step/ap209-ats1-out.stp', ['core', undefined]],
  ['ifc/rules/fail-extrusion-dir-0.0-0.0-ifc4.ifc', [undefined]],
  ['ifc/models/example.ifc', [undefined]],
]);
const SEEDS = 8;
const CHANGES = 12;

async function disagreementOn(both, source, schema) {
  const { fault, checked } = await compareEngines(both, source, { schema });
  const outcome = fault && `${source.fileName}${schema ? ` under ${schema}` : ''}: ${fault}`;
  if (process.env.STEPGRAPH_DEBUG) {
    const counts = `${checked.findings.length} findings, ${checked.rules.memory} rules in memory`;
    const heading = `${new Date().toISOString()} ${outcome || `${source.fileName}: ${counts}`}`;
    console.error([heading, ...fallbacksOf(checked)].join('\n  '));
  }
  return outcome;
}

export default async function engines(context) {
  const { corpus, sample } = context;
  const paths = chosen([...filesIn(corpus, 'step'), ...filesIn(corpus, 'ifc')], context, (path) =>
    SAMPLE.includes(path),
  );
  return withEngines(context, async (both) => {
    const [published, builtIn, mutants] = [[], [], []];
    for (const path of paths) {
      published.push(await disagreementOn(both, sourceOf(corpus, path)));
      if (path.startsWith('step/')) builtIn.push(await disagreementOn(both, sourceOf(corpus, path), 'core'));
    }
    for (const path of chosen([...MUTATED.keys()], context, (name) => SAMPLE.includes(name))) {
      for (let seed = 1; seed <= (sample ? 1 : SEEDS); seed++) {
        const mutant = await mutantOf(sourceOf(corpus, path), seed, CHANGES);
        for (const schema of MUTATED.get(path)) mutants.push(await disagreementOn(both, mutant, schema));
      }
    }
    return [
      ...rowFor('Files on which check and validate agree under the published schema', published),
      ...rowFor('STEP files on which they agree under the built-in schema', builtIn),
      ...rowFor('Seeded mutants on which they agree', mutants),
    ];
  });
}
