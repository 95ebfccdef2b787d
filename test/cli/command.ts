import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { testEnvironment } from '../support/repository.js';

export const ROOT = join(import.meta.dirname, '../..');
export const MAIN = join(ROOT, 'dist/apps/cli/src/main.js');
export const example = (name: string): string => join(ROOT, 'examples', `${name}.stp`);

type Environment = Record<string, string | undefined>;

/** Runs the built command line to its end. */
export async function stepgraph(args: readonly string[], env: Environment = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { env: testEnvironment(env) });
  const [stdout, stderr, [code]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'close'),
  ]);
  const bytes = Buffer.concat(stdout);
  return { code: code as number, bytes, stdout: bytes.toString(), stderr: Buffer.concat(stderr).toString() };
}

/** The same with --json. It fails unless stdout is one JSON document. */
export async function stepgraphJson(args: readonly string[], env: Environment = {}) {
  const result = await stepgraph([...args, '--json'], env);
  return { ...result, json: JSON.parse(result.stdout) };
}
