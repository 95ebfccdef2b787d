import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN, ruleQueriesOf } from './rule-queries.js';

const folder = join(import.meta.dirname, '../cypher/rules');
mkdirSync(folder, { recursive: true });
for (const name of BUILT_IN) writeFileSync(join(folder, `${name}.cypher`), ruleQueriesOf(name));
