// Writes apps/api/schema.graphql from the built resolvers. A test fails when the two differ.
import { writeFileSync } from 'node:fs';
import { printApiSchema } from '../dist/apps/api/src/graphql/print-schema.js';

writeFileSync(new URL('../apps/api/schema.graphql', import.meta.url), await printApiSchema());
