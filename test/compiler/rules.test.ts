import { expect, test, vi } from 'vitest';
import { check, validate } from '#checking';
import { compileRule } from '#compiler';
import { importText } from '../support/repository.js';
import { DATA, SCHEMA_FILE, useWorkshop } from './workshop.js';

const workshop = useWorkshop();

const named = ({ findings }: { findings: readonly { rule: string; instance: string | null }[] }) =>
  findings.map(({ rule, instance }) => `${rule} ${instance}`).sort();

async function bothReports(text: string) {
  const { repository } = workshop;
  const { report } = await check(repository, await importText(repository, text, { schema: SCHEMA_FILE }));
  const source = { fileName: 'workshop.stp', bytes: Buffer.from(text) };
  return { inGraph: report, inMemory: await validate(source, repository.catalog, { schema: SCHEMA_FILE }) };
}

test('a global rule over two extents becomes a join that returns the offenders', async () => {
  const rule = workshop.schema.rules.find(({ name }) => name === 'every_bolt_is_packed.wr1')!;
  const compiled = compileRule(workshop.schema, rule);
  if (compiled.engine !== 'cypher') throw new Error(compiled.reason);
  expect(compiled.text).toMatchInlineSnapshot(`
    "MATCH (type:InstanceType {_population: $population}) WHERE 'bolt' IN type.entities
    WITH type.name AS type
    MATCH (b:Instance {_population: $population, _type: type})
    USING INDEX SEEK b:Instance(_population, _type)
    WITH * SKIP 0
    WHERE NOT EXISTS {
      MATCH (b)<-[:LOOSE]-(c:crate)
      WITH * SKIP 0
      WHERE b IN [(c)-[:LOOSE]->(member) | member]
      RETURN true
    }
    RETURN b._id AS instance"
  `);
  const rows = await workshop.repository.graph.read(compiled.text, { population: workshop.revision.key });
  expect(rows).toEqual([{ instance: 5 }]);
});

test('every kind of rule finds its violations in Cypher', async () => {
  const { inGraph, inMemory } = await bothReports(DATA);
  expect(named(inGraph)).toEqual([
    'corners.ascending 20',
    'every_bolt_is_packed.wr1 5',
    'few_crates.wr1 null',
    'part.children 2',
    'part.light 1',
    'part.once 3',
    'part.once 4',
    'rack.first_filled 30',
    'span.positive 2',
    'span.positive 20',
    'span.positive 5',
    'supply.no_bolt 21',
  ]);
  expect(inGraph.findings).toEqual(inMemory.findings);
  expect(inGraph.rules).toMatchObject({ memory: 1, errors: 0 });
  expect(inGraph.warnings).toEqual([
    {
      code: 'CHECKED_IN_MEMORY',
      message: 'rack.first_filled ran in memory: the graph holds some values of rack.places only as text',
    },
  ]);
});

test.each([
  ['a required value is unset', '(#4,#3,#4)', '$'],
  ['a reference leads to the wrong entity', '(-7),#1,#2', '(-7),#1,#20'],
  ['a reference dangles', '(#4,#3,#4)', '(#4,#77)'],
  ['a value is of the wrong kind', '120.', "'heavy'"],
  [
    'an instance is of entities that exclude each other',
    "PART('hen',-3,-2.5,$,$,$,#8)",
    "(BOLT(-1.)MIRRORED(#1)PART('hen',-3,*,$,$,$,#8))",
  ],
])('the engines agree when %s', async (_, sound, faulty) => {
  const { inGraph, inMemory } = await bothReports(DATA.replace(sound, faulty));
  expect(inGraph.findings.some(({ kind }) => kind === 'attribute' || kind === 'instance')).toBe(true);
  expect(inGraph.findings).toEqual(inMemory.findings);
  expect(inGraph.rules).toMatchObject({ memory: 1, errors: 0 });
});

test('a rule about a name that no instance has is not run, and every other rule is', async () => {
  const conditions = {
    absent: ["p.name = 'axle'", "(p.name = 'lid') AND (p.parent.name = 'axle')", "p.name IN ['axle', 'hub']"],
    present: [
      "p.name = 'lid'",
      "(p.name = 'axle') OR (p.name = 'hen')",
      "(p.name = 'axle') OR (p.mass > 100)",
      "p.name <> 'axle'",
      "NOT (p.name = 'axle')",
      "p.name IN ['axle', 'egg']",
      "NVL(p.parent.name, 'axle') = 'axle'",
      "p.name + 's' = 'lids'",
      'p.surface = ground',
      "SIZEOF(QUERY(c <* p.children | c.name = 'M6')) > 0",
      "SIZEOF(QUERY(c <* p.children | c.name = 'axle')) = 0",
    ],
  };
  const wheres = Object.entries(conditions).flatMap(([group, texts]) =>
    texts.map((text, at) => `${group}${at} : SIZEOF(QUERY(p <* part | ${text})) = 0;`),
  );
  const rules = { fileName: 'names.exp', text: `RULE names FOR (part); WHERE ${wheres.join('\n')} END_RULE;` };
  const { repository, revision } = workshop;
  const read = vi.spyOn(repository.graph, 'read');
  const { report } = await check(repository, revision, { rules, rule: ['names.*'] });
  const sent = read.mock.calls.filter(([text]) => text.includes(' AS instance'));
  read.mockRestore();

  const violated = new Set(report.findings.filter(({ kind }) => kind === 'global').map(({ rule }) => rule));
  expect(violated).toEqual(new Set(conditions.present.map((_, at) => `names.present${at}`)));
  expect(report.rules).toMatchObject({ cypher: wheres.length, errors: 0 });
  expect(sent).toHaveLength(conditions.present.length);
});
