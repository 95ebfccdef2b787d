// Writes apps/api/schema.graphql from the built resolvers, or with --print prints it for the test that compares them.
import { writeFileSync } from 'node:fs';
import { printApiSchema } from '../dist/apps/api/src/graphql/print-schema.js';

const schema = await printApiSchema();
if (process.argv.includes('--print')) process.stdout.write(schema);
else writeFileSync(new URL('../apps/api/schema.graphql', import.meta.url), schema);
