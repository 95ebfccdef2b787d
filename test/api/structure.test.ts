import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assemblyFile } from './assembly-file.js';
import { CART, CART_USES } from './cart.js';
import { startServer, type TestServer, uniqueName } from './server.js';

const name = uniqueName('cart');
let server: TestServer;

const population = async (fields: string, of = name) =>
  (await server.graphql(`query ($of: String!) { population(name: $of) { ${fields} } }`, { of })).population;
const quantities = ({ nodes }) => Object.fromEntries(nodes.map(({ product, quantity }) => [product.id, quantity]));
const PARTS = '{ nodes { product { id } quantity } }';

beforeAll(async () => {
  server = await startServer();
  await server.upload(name, CART.text);
});
afterAll(() => server?.stop());

describe('populations', () => {
  test('are listed with their counts', async () => {
    const { populations } = await server.graphql(`{ populations(search: "${name.toUpperCase()}") {
      totalCount nodes { name revision instanceCount schemaName scope bytes types(search: "usage") { nodes { name count } } }
    } }`);
    const types = { nodes: [{ name: 'next_assembly_usage_occurrence', count: 6 }] };
    const counts = { instanceCount: CART.instances, bytes: CART.text.length };
    expect(populations).toEqual({
      totalCount: 1,
      nodes: [{ name, revision: 1, schemaName: 'core', scope: 'ALL', types, ...counts }],
    });
  });

  test('are filtered by what they hold', async () => {
    const count = (entity: string) =>
      `${entity}: populations(search: "${name}", holding: ["${entity}"]) { totalCount }`;
    expect(await server.graphql(`{ ${count('POINT')} ${count('condition')} }`)).toEqual({
      POINT: { totalCount: 1 },
      condition: { totalCount: 0 },
    });
  });

  test('one that is not there is null', async () => {
    expect(await population('name', 'no such population')).toBeNull();
    expect(await population('name', `${name}@2`)).toBeNull();
  });

  test('cursors walk a list once, in order', async () => {
    const pages: string[][] = [];
    for (let after = 'null', more = true; more;) {
      const { products } = await population(
        `products(first: 2, after: ${after}) { totalCount nodes { id } pageInfo { hasNextPage endCursor } }`,
      );
      expect(products.totalCount).toBe(5);
      pages.push(products.nodes.map(({ id }) => id));
      [after, more] = [`"${products.pageInfo.endCursor}"`, products.pageInfo.hasNextPage];
    }
    expect(pages.map(({ length }) => length)).toEqual([2, 2, 1]);
    expect(pages.flat().sort()).toEqual(['axle', 'cart', 'frame', 'shaft', 'wheel']);
  });
});

describe('the bill of materials', () => {
  test('rolls up the parts', async () => {
    const { parts } = await population('parts { nodes { product { id name instance } quantity } }');
    expect(parts.nodes[0]).toEqual({
      product: { id: 'wheel', name: 'The wheel', instance: CART.products.wheel },
      quantity: 4,
    });
    expect(quantities(parts)).toEqual({ wheel: 4, shaft: 2, frame: 1 });
  });

  test('opens one line at a time', async () => {
    const line = 'key product { id } assembly { id } quantity childCount occurrences { nodes { instance } }';
    const [root] = (await population(`roots { nodes { ${line} children { nodes { key product { id } } } } }`)).roots
      .nodes;
    expect(root).toMatchObject({ product: { id: 'cart' }, assembly: null, quantity: 1, childCount: 2 });
    const axle = root.children.nodes.find(({ product }) => product.id === 'axle');
    const { components } = await population(`components(key: ${JSON.stringify(axle.key)}) { nodes { ${line} } }`);
    expect(components.nodes.find(({ product }) => product.id === 'wheel')).toMatchObject({
      assembly: { id: 'axle' },
      quantity: 2,
      childCount: 0,
      occurrences: { nodes: CART.occurrences.slice(3, 5).map((instance) => ({ instance })) },
    });
    expect(await population('lines { totalCount }')).toEqual({ lines: { totalCount: 5 } });
    const { lines } = await population('lines(search: "WHEE") { nodes { path line { product { id } } } }');
    expect(lines.nodes).toEqual([{ path: [root.key, axle.key], line: { product: { id: 'wheel' } } }]);
  });

  test('places each leaf in the top assembly', async () => {
    const { placements } = await population('placements { totalCount nodes { product { id } origin } }');
    expect(placements.totalCount).toBe(7);
    const wheels = placements.nodes.filter(({ product }) => product.id === 'wheel').map(({ origin }) => `${origin}`);
    expect(wheels.sort()).toEqual(['100,-300,0', '100,300,0', '900,-300,0', '900,300,0']);
  });

  test('rolls up and searches 40 levels that each use the next twice', async () => {
    const deep = uniqueName('deep');
    const levels = Array.from({ length: 40 }, (_, n) => ({ assembly: `L${n}`, component: `L${n + 1}`, at: [1, 0, 0] }));
    await server.upload(deep, assemblyFile([...levels, ...levels]).text);
    const { parts, lines, placements } = await population(
      `parts ${PARTS} lines(search: "L40") { nodes { path } } placements(first: 1) { totalCount nodes { origin } }`,
      deep,
    );
    expect(placements).toEqual({ totalCount: 2 ** 40, nodes: [{ origin: [40, 0, 0] }] });
    expect(quantities(parts)).toEqual({ L40: 2 ** 40 });
    expect(lines.nodes.map(({ path }) => path.length)).toEqual([40]);
  });

  test('runs through another file once that is there, and follows its revisions', async () => {
    const folder = uniqueName('split');
    const top = assemblyFile(CART_USES.slice(0, 3), { external: { axle: `${folder}-axle.stp` } });
    const read = () => population(`parts ${PARTS} structureWarnings { nodes { message } }`, `${folder}/cart`);
    await server.upload(`${folder}/cart`, top.text);
    expect((await read()).structureWarnings.nodes).toEqual([{ message: expect.stringContaining('-axle.stp') }]);

    await server.upload(`${folder}/${folder}-axle`, assemblyFile(CART_USES.slice(3)).text);
    expect(quantities((await read()).parts)).toEqual({ wheel: 4, shaft: 2, frame: 1 });
    await server.upload(`${folder}/${folder}-axle`, assemblyFile(CART_USES.slice(4)).text);
    expect(quantities((await read()).parts)).toEqual({ wheel: 2, shaft: 2, frame: 1 });
  });

  test('names a cycle', async () => {
    const cyclic = uniqueName('cyclic');
    await server.upload(cyclic, assemblyFile([...CART_USES, { assembly: 'wheel', component: 'axle' }]).text);
    const refusal = await server.refusal(`{ population(name: "${cyclic}") { parts { totalCount } } }`);
    expect(refusal).toEqual({ code: 'ASSEMBLY_CYCLE', message: expect.stringContaining('wheel') });
  });
});

describe('products', () => {
  test('have versions and definitions', async () => {
    const { products } = await population(`products(search: "the shaft") {
      nodes { description versions { nodes { id definitions { nodes { id lifeCycleStage } } } } } }`);
    const definitions = { nodes: [{ id: 'design', lifeCycleStage: 'design' }] };
    expect(products.nodes).toEqual([{ description: 'Made here', versions: { nodes: [{ id: 'A', definitions }] } }]);
  });

  test('say where they are used', async () => {
    const { whereUsed } = await server.graphql(`{ whereUsed(part: "wheel", population: "${name}") {
      nodes { usedIn ${PARTS} tops ${PARTS} paths { nodes { quantity assemblies { nodes { id } } } } } } }`);
    const [{ usedIn, tops, paths }] = whereUsed.nodes;
    expect([quantities(usedIn), quantities(tops)]).toEqual([{ axle: 2 }, { cart: 4 }]);
    expect(paths.nodes).toEqual([{ quantity: 4, assemblies: { nodes: [{ id: 'axle' }, { id: 'cart' }] } }]);
  });
});

test('revisions are compared, and deleted one by one or all', async () => {
  const changing = uniqueName('changing');
  const uses = [
    { ...CART_USES[0], at: [0, 0, 60] },
    ...CART_USES.slice(1, 4),
    { assembly: 'cart', component: 'handle', at: [0, 0, 0] },
  ];
  await server.upload(changing, CART.text);
  expect(quantities((await population(`parts ${PARTS}`, changing)).parts).wheel).toBe(4);
  await server.upload(changing, assemblyFile(uses).text);
  expect(quantities((await population(`parts ${PARTS}`, changing)).parts).wheel).toBe(2);

  const { diff, same } = await server.graphql(`{
    same: diff(before: "${name}", after: "${changing}@1") { identical }
    diff(before: "${changing}@1", after: "${changing}") { identical added ${PARTS} removed ${PARTS}
      changed { nodes { product { id } before after } } moved { nodes { product { id } kind after { origin } } } } }`);
  expect([same.identical, diff.identical]).toEqual([true, false]);
  expect([quantities(diff.added), quantities(diff.removed)]).toEqual([{ handle: 1 }, { shaft: 2 }]);
  expect(diff.changed.nodes).toEqual([{ product: { id: 'wheel' }, before: 4, after: 2 }]);
  expect(diff.moved.nodes).toEqual([{ product: { id: 'frame' }, kind: 'PLACEMENT', after: { origin: [0, 0, 60] } }]);

  const revisions = async () => (await population('revisions { nodes { revision } }', changing))?.revisions.nodes;
  const remove = (what: string) =>
    server.graphql(`mutation { deletePopulation(input: { population: "${what}" }) { revisions } }`);
  expect(await revisions()).toEqual([{ revision: 2 }, { revision: 1 }]);
  expect(await remove(`${changing}@1`)).toEqual({ deletePopulation: { revisions: [1] } });
  expect(await revisions()).toEqual([{ revision: 2 }]);
  await remove(changing);
  expect(await revisions()).toBeUndefined();
});

test("users' text stays text in searches, headers, CSV and the log", async () => {
  const folder = uniqueName('folder');
  const odd = `${folder}/"ä'; $x {} <b>`;
  const id = `=1+'${folder}'"}) //`;
  await server.upload(odd, assemblyFile([{ assembly: 'top', component: id, at: [0, 0, 0] }]).text);

  const found = await server.graphql(
    `query ($id: String!) { products(search: $id) { nodes { id population } } whereUsed(part: $id) { totalCount } }`,
    { id },
  );
  expect(found).toEqual({ products: { nodes: [{ id, population: odd }] }, whereUsed: { totalCount: 1 } });

  const response = await server.fetch(`/populations/${encodeURIComponent(odd)}/parts.csv`);
  expect(response.headers.get('content-type')).toBe('text/csv; charset=utf-8');
  expect(response.headers.get('content-disposition')).toMatch(/^attachment; filename="_.'; \$x \{\} _b_-parts\.csv"/);
  expect(await response.text()).toContain(`"'=1+'${folder}'""}) //"`);
  await server.process.logged('job ended', ({ population }) => population === odd);
});
