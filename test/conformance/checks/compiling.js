// How many rules become Cypher that Neo4j, with its default stack, plans.
import { join } from 'node:path';
import { compileRule } from '#compiler';
import { SchemaCatalog } from '#express';

const PUBLISHED = {
  AP203: 'ap203.exp',
  AP214: 'AP214E3_2010.exp',
  AP233: 'ap233e1_arm_lf_stepmod-2010-11-12.exp',
  'AP242 edition 4': 'ap242ed4_mim_lf.exp',
  IFC4: 'IFC4_ADD2_TC1.exp',
};
const BUILT_IN = ['core', 'ap233', 'placement'];
const SAMPLE_STRIDE = 150;
const QUERIES_AT_ONCE = 3;

/** The rules that don't compile, and those whose query Neo4j refuses. */
async function shortfallOf(graph, schema, rules) {
  const [inMemory, refused] = [[], []];
  const waiting = [...rules];
  const work = async () => {
    for (let rule = waiting.shift(); rule; rule = waiting.shift()) {
      const compiled = compileRule(schema, rule);
      if (compiled.engine === 'memory') inMemory.push(`${rule.name}: ${compiled.reason}`);
      else {
        await graph
          .read(`EXPLAIN ${compiled.text}`, { population: 0n })
          .catch((error) => refused.push(`${rule.name}: ${error.message.split('\n')[0]}`));
      }
    }
  };
  await Promise.all(Array.from({ length: QUERIES_AT_ONCE }, work));
  for (const line of [...refused, ...(process.env.STEPGRAPH_DEBUG ? inMemory : [])]) console.error(`  ${line}`);
  return { inMemory: inMemory.length, refused: refused.length };
}

export default async function compiling({ corpus, sample, files, repository: { graph } }) {
  const catalog = new SchemaCatalog();
  const groups = [
    ...Object.entries(PUBLISHED).map(([title, file]) => ({ title, names: [join(corpus, 'schemas/long-form', file)] })),
    { title: 'the built-in schemas', names: BUILT_IN, mostInMemory: 2 },
  ];
  const rows = [];
  for (const { title, names, mostInMemory } of groups.filter((group) => !files || group.title.includes(files))) {
    let [total, inMemory, refused] = [0, 0, 0];
    for (const schema of names.map((name) => catalog.resolve(name))) {
      const rules = schema.rules.filter(({ kind }, at) => kind !== 'inverse' && (!sample || at % SAMPLE_STRIDE === 0));
      const shortfall = await shortfallOf(graph, schema, rules);
      total += rules.length;
      inMemory += shortfall.inMemory;
      refused += shortfall.refused;
    }
    const least = mostInMemory === undefined ? Math.ceil(total * 0.95) : total - mostInMemory;
    const planned = total - inMemory - refused;
    rows.push({
      check: `WHERE, type, global and UNIQUE rules of ${title} that Neo4j plans`,
      expected: `at least ${least} of ${total}, none refused`,
      actual: `${planned}, ${refused} refused`,
      ok: planned >= least && refused === 0,
    });
  }
  return rows;
}
