// Bundles the dashboard, unless nothing that goes into it has changed: `npm start` and `npm test` build each time.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '..');
const source = join(root, 'apps/dashboard');
const stamp = join(root, 'dist/dashboard.tsbuildinfo');

function digestOfInputs() {
  const files = readdirSync(source, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const file of [...files.sort(), join(root, 'package-lock.json')]) {
    hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

const digest = digestOfInputs();
const current = existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
if (!current || !existsSync(join(root, 'dist/dashboard/index.html'))) {
  // Vite bundles React's development build under any other NODE_ENV.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({ configFile: join(source, 'vite.config.js'), logLevel: 'warn' });
  writeFileSync(stamp, digest);
}
