import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

function run(tool, ...args) {
  execFileSync(process.execPath, [join(root, 'node_modules', tool), ...args], { cwd: root, stdio: ['ignore', 2, 2] });
}

run('typescript/bin/tsc', '-p', 'tsconfig.build.json');
chmodSync(join(root, 'dist/apps/cli/src/main.js'), 0o755);
await import('./build-dashboard.js');
