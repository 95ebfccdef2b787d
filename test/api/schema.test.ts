import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, getNamedType, getNullableType, isListType, isObjectType } from 'graphql';
import { expect, test } from 'vitest';

const committed = readFileSync(new URL('../../apps/api/schema.graphql', import.meta.url), 'utf8');

test('the committed schema is the one that the resolvers give (else: npm run graphql-schema)', () => {
  const script = join(import.meta.dirname, '../../scripts/graphql-schema.js');
  expect(execFileSync(process.execPath, [script, '--print'], { encoding: 'utf8' })).toBe(committed);
});

test('every connection is paged by first and after', () => {
  const fields = Object.values(buildSchema(committed).getTypeMap())
    .filter(isObjectType)
    // A mutation can't be run again for its next page.
    .filter(({ name }) => name !== 'Mutation')
    .flatMap((type) => Object.values(type.getFields()));
  const connections = fields.filter((field) => getNamedType(field.type).name.endsWith('Connection'));
  expect(connections.length).toBeGreaterThan(30);
  for (const { name, args } of connections) {
    expect(
      args.map((arg) => arg.name),
      name,
    ).toEqual(expect.arrayContaining(['first', 'after']));
  }
});

test('no query gives a list that can not be paged', () => {
  const fields = Object.values(buildSchema(committed).getQueryType()!.getFields());
  expect(fields.filter((field) => isListType(getNullableType(field.type))).map(({ name }) => name)).toEqual([]);
});
