import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILT_IN, ruleQueriesOf } from '../../../scripts/rule-queries.js';

test.each(BUILT_IN)('every rule of %s compiles, to the query in cypher/rules (npm run rule-queries)', (name) => {
  const queries = ruleQueriesOf(name);
  expect(queries).not.toContain('// Runs in memory');
  expect(queries).toBe(readFileSync(join(import.meta.dirname, `../../../cypher/rules/${name}.cypher`), 'utf8'));
});
