import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { testEnvironment } from '../support/repository.js';
import { MAIN } from './command.js';

it('demo imports and checks the examples, prints the result, and serves them until Ctrl-C', async () => {
  const child = spawn(process.execPath, [MAIN, 'demo', '--port', '0'], { env: testEnvironment() });
  const closed = once(child, 'close');
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (text) => (stderr += text));
  try {
    const url = await new Promise<string>((resolve, reject) => {
      child.stdout.on('data', (text) => {
        const [, found] = /GraphQL +(\S+)\n/.exec((stdout += text)) ?? [];
        if (found) resolve(found);
      });
      child.on('close', () => reject(new Error(stderr)));
    });
    expect(stdout).toContain('├─ GB-140 Oil pump');
    expect(stdout).toMatch(/gearbox@2[^]*No findings[^]*gearbox-faulty@1[^]*coordinated_assembly_and_shape\.wr1/);

    const query = `{
      population(name: "gearbox") { parts { totalCount } }
      conditions(population: "gearbox-service") { totalCount }
      board: population(name: "controller-board") { latestCheck { verdict } }
    }`;
    const headers = { 'content-type': 'application/json' };
    const { data } = await (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query }) })).json();
    expect(data.population.parts.totalCount).toBe(12);
    expect(data.board.latestCheck.verdict).toBe('PASSED');
    expect(data.conditions.totalCount).toBeGreaterThan(0);
  } finally {
    child.kill('SIGINT');
  }
  expect((await closed)[0]).toBe(0);
});
