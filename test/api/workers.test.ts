import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { CART, largeCart } from './cart.js';
import { hasRedis, startRedis, type TestRedis } from './redis.js';
import { startServer, TestProcess, type TestServer, uniqueName } from './server.js';

if (!hasRedis) console.warn('Skipped the tests of jobs on several machines: redis-server is not on the PATH.');

describe.skipIf(!hasRedis)('with Redis', () => {
  const LARGE = largeCart();
  const workers: TestProcess[] = [];
  let redis: TestRedis;
  let first: TestServer;
  let second: TestServer;
  let serversDisk: string;

  /** Each process has a home and a temporary folder of its own, as on a machine of its own. */
  const machine = (disk = mkdtempSync(join(inject('scratch'), 'machine-'))) => ({
    REDIS_URL: redis.url,
    STEPGRAPH_HOME: disk,
    TMPDIR: disk,
    STEPGRAPH_JOB_LEASE_MS: '3000',
    STEPGRAPH_SHUTDOWN_MS: '1',
    STEPGRAPH_MAX_QUEUED_JOBS: '2',
  });

  async function startWorker(): Promise<TestProcess> {
    const worker = new TestProcess('worker', machine());
    workers.push(worker);
    await worker.logged('working');
    return worker;
  }

  const writing = (id: string) => first.jobWhen(id, ({ progress }) => progress.phase === 'writing');
  const stored = async (name: string) =>
    (await second.graphql(`{ population(name: "${name}") { revision instanceCount } }`)).population;

  async function uploadsInRedis(): Promise<string[]> {
    const client = new Redis(redis.url);
    return client.keys('stepgraph:upload:*').finally(() => client.disconnect());
  }

  beforeAll(async () => {
    redis = await startRedis();
    serversDisk = mkdtempSync(join(inject('scratch'), 'machine-'));
    [first, second] = await Promise.all([startServer(machine(serversDisk)), startServer(machine())]);
  });

  afterAll(async () => {
    await Promise.all([first, second, ...workers].map((process) => process?.stop('SIGKILL')));
    await redis.stop();
  });

  test('a job waits for a worker, and a subscriber on another server follows it', async () => {
    const [name, unwanted] = [uniqueName('remote'), uniqueName('unwanted')];
    const dropped = await first.send(unwanted, CART.text);
    const id = await first.send(name, CART.text, { check: 'true' });
    await expect(second.send(unwanted, CART.text)).rejects.toThrow(/429.*QUEUE_FULL/);
    expect(await uploadsInRedis()).toHaveLength(2);
    expect(readdirSync(serversDisk).filter((entry) => entry.includes('upload'))).toEqual([]);
    const { cancelJob } = await second.graphql(`mutation { cancelJob(id: "${dropped}") { state } }`);
    expect(cancelJob.state).toBe('CANCELLED');

    const events = await second.subscribe(`subscription { jobProgress(id: "${id}") { progress { phase } } }`);
    await startWorker();
    const phases = new Set();
    for await (const { data } of events) phases.add(data.jobProgress.progress.phase);
    expect([...phases]).toEqual(['WAITING', 'READING', 'WRITING', 'CHECKING', 'FINISHED']);

    expect(await second.finished(id)).toMatchObject({ state: 'done', attempts: 1, check: { findings: 0, errors: 0 } });
    expect([await stored(name), await stored(unwanted)]).toEqual([
      { revision: 1, instanceCount: CART.instances },
      null,
    ]);
    await expect.poll(uploadsInRedis, { timeout: 30_000 }).toEqual([]);
  });

  test('a refused file keeps its line and cause, and is not tried again', async () => {
    const job = await first.upload(uniqueName('broken'), CART.text.replace('2010', '20.1.0'));
    expect(job).toMatchObject({ state: 'failed', attempts: 1, error: { line: 9 } });
  });

  test('a running job is cancelled from another server', async () => {
    const name = uniqueName('cancelled');
    const id = await first.send(name, largeCart(60_000).text);
    await writing(id);
    await second.fetch(`/jobs/${id}`, { method: 'DELETE' });
    expect((await first.finished(id)).state).toBe('cancelled');
    expect(await stored(name)).toBeNull();
  });

  test("a killed worker's job is finished by another", async () => {
    const name = uniqueName('orphan');
    const id = await first.send(name, LARGE.text);
    await writing(id);
    await workers[0].stop('SIGKILL');
    expect(await stored(name)).toBeNull();

    await startWorker();
    expect(await second.finished(id)).toMatchObject({ state: 'done', attempts: 2, import: { status: 'imported' } });
    expect(await stored(name)).toEqual({ revision: 1, instanceCount: LARGE.instances });
    const exported = await (await second.fetch(`/populations/${name}/export`)).text();
    const instancesOf = (text: string) => text.match(/^#.*/gm)!.join('\n').replaceAll('.0', '.');
    expect(instancesOf(exported) === instancesOf(LARGE.text)).toBe(true);
  });

  test('a worker that is told to stop hands its job back', async () => {
    const name = uniqueName('handed');
    const id = await first.send(name, LARGE.text);
    await writing(id);
    expect(await workers[1].stop()).toBe(0);
    expect(await first.jobWhen(id, () => true)).toMatchObject({ state: 'queued', attempts: 0 });

    await startWorker();
    expect(await second.finished(id)).toMatchObject({ state: 'done', attempts: 1 });
    expect(await stored(name)).toEqual({ revision: 1, instanceCount: LARGE.instances });
  });

  test('without Redis, a server says so and goes on answering questions', async () => {
    await redis.stop();
    const health = await first.fetch('/health');
    expect([health.status, await health.json()]).toMatchObject([503, { database: 'up', queue: 'down' }]);
    const upload = await first.fetch('/populations?name=lost', { method: 'POST', body: CART.text });
    expect([upload.status, (await upload.json()).error.code]).toEqual([503, 'REDIS_UNAVAILABLE']);
    expect(await stored('lost')).toBeNull();
  });
});
