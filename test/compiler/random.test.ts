import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extendSchema, type Expression, type GlobalRule } from '#express';
import { expression, statements } from './generators.js';
import { useWorkshop } from './workshop.js';

const workshop = useWorkshop();

/** STEPGRAPH_PROPERTY_RUNS and STEPGRAPH_PROPERTY_SEED make a longer or another search. */
const runs = (usual: number) => ({
  numRuns: Number(process.env.STEPGRAPH_PROPERTY_RUNS ?? usual),
  seed: Number(process.env.STEPGRAPH_PROPERTY_SEED ?? 10303),
  timeout: 60_000,
});
const LONG = { timeout: 3_600_000 };

async function expectAgreement(tree: Expression) {
  const value = workshop.evaluator.evaluate(tree);
  expect(await workshop.inGraph(tree)).toEqual({ value, cypher: expect.any(String) });
}

test('both engines give the same value for random expressions', LONG, async () => {
  await fc.assert(
    fc.asyncProperty(expression, (text) => expectAgreement(workshop.parse(text))),
    runs(60),
  );
});

test('both engines give the same result for random statements', LONG, async () => {
  const property = fc.asyncProperty(statements, (body) => {
    const numbers = [...new Set(body.match(/#\d+/g))];
    const parameters = numbers.map((number) => `; ${number.replace('#', 'n')} : GENERIC`).join('');
    const text = `
      FUNCTION random (given : LIST OF INTEGER; all_parts, bolts : SET OF part${parameters}) : GENERIC;
      LOCAL
        a, b, i : INTEGER := 1; flag : LOGICAL := UNKNOWN;
        row : LIST OF INTEGER := given; kept : SET OF INTEGER := [];
      END_LOCAL;
        ${body
          .replace(/#(?=\d)/g, 'n')
          .replace(/(?<!\\)\bpart\b/g, 'all_parts')
          .replace(/(?<!\\)\bbolt\b/g, 'bolts')}
        RETURN ([a, b, flag, row, kept]);
      END_FUNCTION;
      RULE calling FOR (crate); WHERE EXISTS(random(?, ?, ?${', ?'.repeat(numbers.length)})); END_RULE;`;
    const [rule] = extendSchema(workshop.schema, text, 'random.exp') as GlobalRule[];
    if (rule.expression.kind !== 'builtin' || rule.expression.args[0].kind !== 'call') throw new Error('No call');
    return expectAgreement({
      ...rule.expression.args[0],
      args: ['#1.sizes', 'part', 'bolt', ...numbers].map(workshop.parse),
    });
  });
  await fc.assert(property, runs(15));
});
