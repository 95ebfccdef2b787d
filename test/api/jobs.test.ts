import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CART, largeCart } from './cart.js';
import { startServer, type TestServer, uniqueName } from './server.js';

let server: TestServer;
beforeAll(async () => {
  server = await startServer({ STEPGRAPH_JOB_CONCURRENCY: '1' });
});
afterAll(() => server?.stop());

const stored = async (name: string) =>
  (await server.graphql(`{ population(name: "${name}") { revision instanceCount } }`)).population;

describe('an upload', () => {
  test('is imported once, and exported', async () => {
    const name = `${uniqueName('supplier')}/cart`;
    const packed = gzipSync(CART.text);
    const job = await server.upload(name, packed, { file: 'cart.stp.gz' });
    expect(job).toMatchObject({
      state: 'done',
      progress: { phase: 'finished', fraction: 1 },
      import: { name, file: 'cart.stp.gz', status: 'imported', revision: 1, instances: CART.instances },
    });
    expect((await server.upload(name, packed)).import).toMatchObject({ status: 'unchanged', revision: 1 });

    const original = await server.fetch(`/populations/${name}@1/export?original=true`);
    expect(Buffer.from(await original.arrayBuffer())).toEqual(packed);
    const written = await server.fetch(`/populations/${encodeURIComponent(name)}/export`);
    expect(written.headers.get('content-disposition')).toMatch(/^attachment; filename="?cart\.stp"?$/);
    const text = await written.text();
    expect(text.match(/^#\d+=/gm)).toHaveLength(CART.instances);
    expect(text).toContain(`#${CART.products.wheel}=PRODUCT('wheel','The wheel','Made here',(#3));`);
  });

  test('that is no Part 21 file fails with its line and cause, and stores nothing', async () => {
    const name = uniqueName('broken');
    const job = await server.upload(name, CART.text.replace('2010', '20.1.0'), { file: 'broken.stp' });
    expect(job).toMatchObject({ state: 'failed', error: { line: 9, message: expect.stringContaining('20.1.0') } });
    expect(job.error.message).toMatch(/^broken\.stp:9:/);
    expect(await stored(name)).toBeNull();
  });

  test.each([
    ['no name', '', { body: CART.text }, 400, 'BAD_USER_INPUT'],
    ['two names', 'name=a&name=b', { body: CART.text }, 400, 'BAD_USER_INPUT'],
    ['a path for a schema', 'name=a&schema=schemas/core.exp', { body: CART.text }, 400, 'BAD_USER_INPUT'],
    ['an unknown scope', 'name=a&scope=some', { body: CART.text }, 400, 'BAD_USER_INPUT'],
    ['no body', 'name=a', {}, 400, 'EMPTY_UPLOAD'],
    ['a form', 'name=a', { body: new FormData() }, 415, 'UNSUPPORTED_MEDIA_TYPE'],
  ])('with %s makes no job', async (_, query, init, status, code) => {
    const before = await server.graphql('{ jobs { totalCount } }');
    const response = await server.fetch(`/populations?${query}`, { method: 'POST', ...init });
    expect([response.status, (await response.json()).error.code]).toEqual([status, code]);
    expect(await server.graphql('{ jobs { totalCount } }')).toEqual(before);
  });
});

test.each([
  ['/jobs/none', 'JOB_NOT_FOUND'],
  ['/populations/none/export', 'POPULATION_NOT_FOUND'],
  ['/none', 'NOT_FOUND'],
])('%s is not found', async (path, code) => {
  const response = await server.fetch(path);
  expect([response.status, (await response.json()).error.code]).toEqual([404, code]);
});

test('a subscriber follows a job to its end', async () => {
  const all = await server.subscribe('subscription { jobChanged { state } }');
  const { startImport } = await server.graphql(
    'mutation ($input: StartImportInput!) { startImport(input: $input) { id state } }',
    { input: { name: uniqueName('watched'), text: CART.text, check: true } },
  );
  expect(startImport.state).toBe('QUEUED');
  const events = [];
  const query = `subscription { jobProgress(id: "${startImport.id}") { state progress { phase } check { findings } } }`;
  for await (const { data } of await server.subscribe(query)) events.push(data.jobProgress);
  expect(events.at(-1)).toEqual({ state: 'DONE', progress: { phase: 'FINISHED' }, check: { findings: 0 } });

  const states = new Set();
  for await (const { data } of all) if (states.add(data.jobChanged.state).has('DONE')) break;
  expect([...states]).toEqual(['QUEUED', 'RUNNING', 'DONE']);
});

test('a job is cancelled while it runs or waits, and stores nothing', async () => {
  const [large, small] = [uniqueName('large'), uniqueName('small')];
  const running = await server.send(large, largeCart(60_000).text);
  const waiting = await server.send(small, CART.text);
  await server.jobWhen(running, ({ progress }) => progress.phase === 'writing');

  expect(await (await server.fetch('/health')).json()).toMatchObject({ status: 'ok', keyRequired: false });
  const { cancelJob } = await server.graphql(`mutation { cancelJob(id: "${waiting}") { state } }`);
  expect(cancelJob.state).toBe('CANCELLED');
  await server.fetch(`/jobs/${running}`, { method: 'DELETE' });

  expect((await server.finished(running)).state).toBe('cancelled');
  expect([await stored(large), await stored(small)]).toEqual([null, null]);
  const { jobs } = await server.graphql('{ jobs(state: CANCELLED) { nodes { population } } }');
  expect(jobs.nodes).toEqual([{ population: small }, { population: large }]);
  expect((await server.upload(small, CART.text)).state).toBe('done');
});

test('metrics count requests by route, and jobs by state', async () => {
  await server.fetch('/jobs/none');
  const metrics = await (await server.fetch('/metrics')).text();
  expect(metrics).toMatch(
    /^stepgraph_http_request_duration_seconds_count\{method="GET",route="\/jobs\/:id",status="404"\} \d/m,
  );
  expect(metrics).toMatch(/^stepgraph_jobs\{state="running"\} 0$/m);
});

test('the OpenAPI page loads only files of this server', async () => {
  const { paths } = await (await server.fetch('/docs-json')).json();
  expect(Object.keys(paths)).toEqual(
    expect.arrayContaining(['/populations', '/populations/{name}/export', '/jobs/{id}', '/health', '/metrics']),
  );
  const page = await server.fetch('/docs');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  const files = [...(await page.text()).matchAll(/(?:src|href)=["']([^"'#]+)/g)].map(
    ([, file]) => new URL(file, page.url),
  );
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) {
    expect(file.origin).toBe(server.url);
    const response = await fetch(file);
    expect([response.status, (await response.text()).length > 0]).toEqual([200, true]);
  }
});

test('a server that is told to stop finishes its jobs first', async () => {
  const name = uniqueName('last');
  const id = await server.send(name, largeCart(5_000).text);
  await server.subscribe('subscription { jobChanged { id } }').then((events) => events.return?.());
  expect(await server.stop()).toBe(0);
  expect(await server.process.logged('job ended', ({ job }) => job === id)).toMatchObject({ state: 'done' });
});
