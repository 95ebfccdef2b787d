import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assemblyFile } from './assembly-file.js';
import { CART_USES } from './cart.js';
import { startServer, type TestServer, uniqueName } from './server.js';

const RULE = 'coordinated_assembly_and_shape.wr1';
const bolts = Array.from({ length: 40 }, (_, n) => ({ assembly: 'frame', component: `bolt ${n}` }));
const file = assemblyFile([...CART_USES, ...bolts]);
const firstBolt = file.occurrences[CART_USES.length];
const name = uniqueName('faulty');
let server: TestServer;

const population = async (fields: string, of = name) =>
  (await server.graphql(`{ population(name: "${of}") { ${fields} } }`)).population;
const sourceLine = (instance: string) => file.text.split('\n')[file.lineOf(instance) - 1];

async function check(input: object) {
  const started = await server.graphql('mutation ($input: StartCheckInput!) { startCheck(input: $input) { id } }', {
    input,
  });
  return server.finished(started.startCheck.id);
}

beforeAll(async () => {
  server = await startServer();
  const job = await server.upload(name, file.text, { check: 'true' });
  expect(job.error).toBeUndefined();
  expect(job).toMatchObject({ state: 'done', check: { findings: 40, errors: 0 } });
});
afterAll(() => server?.stop());

describe('findings', () => {
  test('are counted by rule and filtered', async () => {
    const { latestCheck } = await population(`latestCheck {
      verdict findingCount rules { errors } findingsByRule { nodes { rule kind count } }
      glob: findings(rule: "coordinated_*", first: 3) { totalCount nodes { id } }
      kind: findings(kind: WHERE) { totalCount }
      instance: findings(instance: "${firstBolt}") { totalCount }
      search: findings(search: "BOLT 39") { totalCount } }`);
    expect(latestCheck).toEqual({
      verdict: 'FAILED',
      findingCount: 40,
      rules: { errors: 0 },
      findingsByRule: { nodes: [{ rule: RULE, kind: 'GLOBAL', count: 40 }] },
      glob: { totalCount: 40, nodes: Array(3).fill({ id: expect.any(String) }) },
      kind: { totalCount: 0 },
      instance: { totalCount: 1 },
      search: { totalCount: 1 },
    });
  });

  test('lead to the instance, its line, and the rule in EXPRESS and Cypher', async () => {
    const [{ id }] = (await population(`findings(instance: "${firstBolt}") { nodes { id } }`)).findings.nodes;
    const { finding } = await server.graphql(`{ finding(id: "${id}") {
      rule instance line sourceLine offender { type } products { nodes { id } }
      definition { express engine cypher } run { population { name } } } }`);
    expect(finding).toEqual({
      rule: RULE,
      instance: firstBolt,
      line: file.lineOf(firstBolt),
      sourceLine: sourceLine(firstBolt),
      offender: { type: 'next_assembly_usage_occurrence' },
      products: { nodes: expect.arrayContaining([{ id: 'bolt 0' }]) },
      definition: {
        express: expect.stringContaining('assembly_shape_is_defined'),
        engine: 'CYPHER',
        cypher: expect.stringContaining('$population'),
      },
      run: { population: { name } },
    });
  });

  test('show on the parts and occurrences that they concern', async () => {
    const { lines, wheel } = await population(`
      wheel: lines(search: "wheel") { nodes { line { findingCount product { findings { totalCount } } } } }
      lines(search: "bolt 0") { nodes { line { findingCount product { findings { totalCount } }
        occurrences { nodes { findings { nodes { instance } } } } } } }`);
    expect(wheel.nodes[0].line).toEqual({ findingCount: 0, product: { findings: { totalCount: 0 } } });
    expect(lines.nodes[0].line).toEqual({
      findingCount: 1,
      product: { findings: { totalCount: 1 } },
      occurrences: { nodes: [{ findings: { nodes: [{ instance: firstBolt }] } }] },
    });
  });

  test("are null until there is a check, which may bring the user's own rules", async () => {
    const own = uniqueName('own');
    await server.upload(own, file.text);
    expect(await population('findings { totalCount } latestCheck { id }', own)).toEqual({
      findings: null,
      latestCheck: null,
    });

    await check({ population: own, ignore: ['coordinated_*'] });
    const rules =
      "RULE no_carts FOR (product);\nWHERE wr1: SIZEOF(QUERY(p <* product | p.id = 'cart')) = 0;\nEND_RULE;";
    const job = await check({ population: own, rules, rule: ['no_carts.*'] });
    const { checkRun } = await server.graphql(`{ checkRun(id: "${job.check.run}") {
      findings { nodes { rule instance definition { express } } } population { checkRuns { nodes { verdict } } } } }`);
    expect(checkRun.findings.nodes).toEqual([
      {
        rule: 'no_carts.wr1',
        instance: file.products.cart,
        definition: { express: expect.stringContaining("'cart'") },
      },
    ]);
    expect(checkRun.population.checkRuns.nodes).toEqual([{ verdict: 'FAILED' }, { verdict: 'PASSED' }]);

    const mistaken = await check({ population: own, rules: rules.replace('p.id', 'p.idd') });
    expect(mistaken).toMatchObject({ state: 'failed', error: { line: 2, message: expect.stringContaining('idd') } });
  });
});

describe('an instance', () => {
  const valuesOf = ({ nodes }) => Object.fromEntries(nodes.map(({ name, value }) => [name, value]));

  test('has explicit attributes, references and users', async () => {
    const { wheel } = file.products;
    const { instance } = await population(`instance(id: "${wheel}") {
      type label line text sourceLine attributes(kind: EXPLICIT) { nodes { name value } }
      references { nodes { attribute instance { type } } } users { totalCount nodes { attribute instance { type } } } }`);
    expect(instance).toMatchObject({
      type: 'product',
      label: 'The wheel',
      line: file.lineOf(wheel),
      text: sourceLine(wheel),
      sourceLine: sourceLine(wheel),
      references: { nodes: [{ attribute: 'frame_of_reference', instance: { type: 'product_context' } }] },
      users: {
        totalCount: 1,
        nodes: [{ attribute: 'of_product', instance: { type: 'product_definition_formation' } }],
      },
    });
    expect(valuesOf(instance.attributes)).toEqual({
      id: 'wheel',
      name: 'The wheel',
      description: 'Made here',
      frame_of_reference: [{ instance: '3' }],
    });
    expect(await population('instance(id: "999999") { id }')).toEqual({ instance: null });
  });

  test('has derived and inverse attributes', async () => {
    const { points, context } = await population(`
      points: instances(entity: "POINT", first: 1) { nodes { attributes(kind: DERIVED) { nodes { name value } } } }
      context: instance(id: "1") { attributes(kind: INVERSE) { nodes { name value } } }`);
    expect(valuesOf(points.nodes[0].attributes)).toMatchObject({ dim: 3 });
    expect(valuesOf(context.attributes)).toEqual({ context_elements: [{ instance: '3' }, { instance: '4' }] });
  });

  test('is listed by number', async () => {
    const { instances } = await population('instances(first: 3) { totalCount nodes { id } }');
    expect(instances).toEqual({ totalCount: file.instances, nodes: [{ id: '1' }, { id: '2' }, { id: '3' }] });
  });
});

test('an EXPRESS query is compiled and run, and a wrong one is explained', async () => {
  const EVALUATE = `query ($expression: String!) { evaluate(population: "${name}", expression: $expression) {
    value engine cypher instances { nodes { label } } } }`;
  const { evaluate } = await server.graphql(EVALUATE, { expression: "QUERY(p <* product | p.id = 'shaft')" });
  expect(evaluate).toEqual({
    value: [`#${file.products.shaft}`],
    engine: 'CYPHER',
    cypher: expect.stringContaining('MATCH'),
    instances: { nodes: [{ label: 'The shaft' }] },
  });
  const text = await server.graphql(EVALUATE, { expression: "'#1'" });
  expect(text.evaluate).toMatchObject({ value: '#1', instances: { nodes: [] } });
  expect((await server.refusal(EVALUATE, { expression: 'SIZEOF(prodcut)' })).message).toContain('product');
  expect((await server.refusal(EVALUATE, { expression: 'MATCH (n) RETURN n' })).code).not.toBe('INTERNAL');
});

test('a schema gives its entities and rules', async () => {
  const { schemas, schema } = await server.graphql(`{ schemas { nodes { name } } schema(name: "core") {
    entities(search: "next_assembly") { nodes { name supertypes } }
    entity(name: "cartesian_point") { attributes { nodes { name kind type } } }
    rules(search: "coordinated", kind: GLOBAL) { nodes { name engine } } rule(name: "none.wr1") { name } } }`);
  expect(schemas.nodes).toEqual(expect.arrayContaining([{ name: 'core' }, { name: 'ap233' }]));
  expect(schema.entities.nodes).toEqual([
    { name: 'next_assembly_usage_occurrence', supertypes: ['assembly_component_usage'] },
  ]);
  expect(schema.entity.attributes.nodes).toEqual([
    { name: 'name', kind: 'EXPLICIT', type: 'label' },
    { name: 'dim', kind: 'DERIVED', type: 'dimension_count' },
    { name: 'coordinates', kind: 'EXPLICIT', type: 'LIST [1:3] OF length_measure' },
  ]);
  expect(schema).toMatchObject({ rules: { nodes: [{ name: RULE, engine: 'CYPHER' }] }, rule: null });
});

test.each([
  ['parts', '', 'product { description versions { totalCount } findings { totalCount } }'],
  ['lines', 'search: "bolt",', 'line { findingCount occurrences { nodes { findings { totalCount } } } }'],
  ['findings', '', 'sourceLine offender { users { totalCount } } products { totalCount } definition { cypher }'],
  [
    'instances',
    'entity: "product_definition",',
    'attributes { totalCount } findings { totalCount } references { nodes { instance { type } } } users { totalCount }',
  ],
])('the number of database queries does not grow with the rows of %s', async (list, filter, fields) => {
  const ask = async (first: number) => {
    const answer = await population(`${list}(${filter} first: ${first}) { nodes { ${fields} } }`);
    expect(answer[list].nodes).toHaveLength(first);
  };
  await ask(40);
  const few = await server.queriesDuring(() => ask(3));
  expect(few).toBeGreaterThan(0);
  // A thread that has not answered yet first reads the schema.
  expect(await server.queriesDuring(() => ask(40))).toBeLessThanOrEqual(few + 1);
});

test('the operations in docs/api.md run on the examples', async () => {
  const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const example = uniqueName('gearbox');
  for (const suffix of ['', '-faulty']) {
    await server.upload(example + suffix, read(`examples/gearbox${suffix}.stp`), { check: 'true' });
  }
  const operations = [...read('docs/api.md').matchAll(/```graphql\n(.*?)```/gs)].map(([, text]) => text);
  expect(operations.length).toBeGreaterThan(5);
  let id: string | undefined;
  for (const operation of operations.map((text) => text.replaceAll('"gearbox', `"${example}`))) {
    if (operation.startsWith('subscription')) {
      const states = [];
      for await (const { data } of await server.subscribe(operation, { id })) states.push(data.jobProgress.state);
      expect(states.at(-1)).toBe('DONE');
    } else {
      const data = await server.graphql(operation);
      expect(Object.values(data)).not.toContain(null);
      id = data.startCheck?.id;
    }
  }
});
