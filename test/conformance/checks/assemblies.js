// The rule that ties each occurrence to its placement, on both engines and under both kinds of schema.
import { join } from 'node:path';
import { readExchangeFile, writeExchangeFile } from '#part21';
import { chosen, readTable, rowFor } from '../corpus.js';
import { engineErrorsOf, sourceOf, withEngines } from '../engines.js';

const RULE = 'coordinated_assembly_and_shape.wr1';
const REFERENCE = 'step/as1-oc-214.stp';

/** Larger assemblies go through Cypher whole in the check `engines`. */
const CYPHER_INSTANCES = 7000;

const recordOf = ({ records }, keyword) => records.find((record) => record.keyword === keyword);

/** Each context_dependent_shape_representation, with the occurrence that it is about. */
function tiesIn(file) {
  return [...file.instances()].flatMap((instance) => {
    const shape = recordOf(instance, 'context_dependent_shape_representation')?.parameters[1];
    return shape
      ? { tie: instance.id, occurrence: file.instance(file.indexOf(shape.id)).records[0].parameters[2].id }
      : [];
  });
}

function withSidesSwapped(instance) {
  const relationship = instance.complex && recordOf(instance, 'representation_relationship');
  if (!relationship) return instance;
  const [name, description, first, second] = relationship.parameters;
  const swapped = { ...relationship, parameters: [name, description, second, first] };
  return { ...instance, records: instance.records.map((record) => (record === relationship ? swapped : record)) };
}

async function faultOf(run, file, removed, { swapped, schema }) {
  const kept = [...file.instances()].filter(({ id }) => !removed.some(({ tie }) => tie === id));
  const pieces = [];
  for await (const piece of writeExchangeFile(file.frame, () => (swapped ? kept.map(withSidesSwapped) : kept)))
    pieces.push(piece);
  const report = await run({ fileName: file.fileName, bytes: Buffer.from(pieces.join('')) }, { schema, rule: [RULE] });
  const found = report.findings.map(({ instance }) => instance).join();
  const expected = removed
    .map(({ occurrence }) => occurrence)
    .sort((a, b) => a - b)
    .join();
  const fault =
    report.refused || engineErrorsOf(report) || (found !== expected && `[${found}] in place of [${expected}]`);
  return fault && `${file.fileName} under ${schema}: ${fault}`;
}

export default async function assemblies(context) {
  const { corpus, sample } = context;
  const table = readTable(join(corpus, 'expected/step-files.tsv')).filter(({ occurrences }) => occurrences > 0);
  const paths = chosen(
    table.map(({ file }) => `step/${file}`),
    context,
    (path) => path.includes('hoops'),
  );
  const read = (path) => readExchangeFile(sourceOf(corpus, path).bytes, { fileName: path });
  return withEngines(context, async (engines) => {
    const rows = [];
    for (const [engine, run] of Object.entries(engines)) {
      const [whole, untied, single] = [[], [], []];
      for (const file of paths
        .map(read)
        .filter(({ instanceCount }) => engine === 'memory' || instanceCount < CYPHER_INSTANCES)) {
        const ties = tiesIn(file);
        const schemas =
          file.schemas.some((name) => /^AUTOMOTIVE_DESIGN/i.test(name)) && !sample ? ['core', 'ap214'] : ['core'];
        for (const schema of schemas) {
          whole.push(await faultOf(run, file, [], { schema }));
          for (const half of ties.length > 0 ? [0, 1] : []) {
            const removed = ties.filter((_, at) => at % 2 === half);
            untied.push(await faultOf(run, file, removed, { schema, swapped: half === 1 }));
          }
        }
      }
      const reference = read(REFERENCE);
      const alone = tiesIn(reference).filter(({ tie }) => tie === 747 || (engine === 'memory' && !sample));
      for (const tie of chosen([REFERENCE], context, () => true).length > 0 ? alone : []) {
        for (const swapped of sample ? [false] : [false, true])
          single.push(await faultOf(run, reference, [tie], { schema: 'core', swapped }));
      }
      rows.push(
        ...rowFor(`Real assemblies that pass ${RULE}, under core and AP214 (${engine})`, whole),
        ...rowFor(`With half the ties removed, exactly their occurrences fail, either way round (${engine})`, untied),
        ...rowFor(`as1-oc-214.stp without one tie: exactly its occurrence fails, either way round (${engine})`, single),
      );
    }
    return rows;
  });
}
