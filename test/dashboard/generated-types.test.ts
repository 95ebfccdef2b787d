import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '../..');

it('has the types that `npm run dashboard-types` generates from the schema', () => {
  const script = join(root, 'scripts/dashboard-types.js');
  const generated = execFileSync(process.execPath, [script, '--print'], { encoding: 'utf8' });
  expect(readFileSync(join(root, 'apps/dashboard/src/api/operations.generated.ts'), 'utf8')).toBe(generated);
});
