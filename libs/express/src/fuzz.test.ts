import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StepgraphError } from '#problem';
import { extendSchema, loadSchema, typeAll } from './index.js';
import { WORKSHOP, workshop } from './schemas.fixture.js';

/** STEPGRAPH_FUZZ_SECONDS asks for a long run, with a new seed unless STEPGRAPH_FUZZ_SEED gives one. */
const seconds = Number(process.env.STEPGRAPH_FUZZ_SECONDS ?? 0);
const seed = Number(process.env.STEPGRAPH_FUZZ_SEED ?? (seconds > 0 ? Date.now() % 2 ** 31 : 10303));
const run = seconds > 0 ? { seed, numRuns: 1e9, interruptAfterTimeLimit: seconds * 500 } : { seed, numRuns: 300 };
const timeout = seconds * 1000 + 120_000;

const tokensOf = (text: string): string[] => text.match(/\s+|\w+|'[^'\n]*'|:=|<\*|./gs)!;
const ODD = ['(*', '*)', '--', "'", '"', '\0', 'é', '%', '#1', '?', '1e999', 'SELF', '[]', '||', '\\', 'GENERIC'];

/** Most edits swap one name for another: those texts still parse, and so reach the linker and the typer. */
function mutantsOf(text: string): fc.Arbitrary<string> {
  const tokens = tokensOf(text);
  const names = tokens.flatMap((token, index) => (/^[a-z]/.test(token) ? [index] : []));
  const anywhere = fc.noBias(fc.nat(tokens.length - 1));
  const name = fc.noBias(fc.constantFrom(...names));
  const edit = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.tuple(
        name,
        name.map((index) => tokens[index]),
      ),
    },
    {
      weight: 1,
      arbitrary: fc.tuple(
        anywhere,
        anywhere.map((index) => tokens[index]),
      ),
    },
    { weight: 1, arbitrary: fc.tuple(anywhere, fc.constantFrom('', ...ODD)) },
    { weight: 1, arbitrary: fc.tuple(name, fc.constantFrom(...ODD)) },
  );
  return fc.array(edit, { minLength: 1, maxLength: 10 }).map((edits) => {
    const mutant = [...tokens];
    for (const [index, token] of edits) mutant[index] = token;
    return mutant.join('');
  });
}

function readOrRefused(mutants: fc.Arbitrary<string>, read: (text: string) => readonly { line?: number }[]): void {
  const outcomes = new Set<string>();
  const property = fc.property(mutants, (text) => {
    let placed: readonly { line?: number }[];
    try {
      placed = read(text);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof StepgraphError)) throw error;
      placed = [error];
      outcomes.add('refused');
    }
    const lines = text.split('\n').length;
    return placed.every(({ line }) => line !== undefined && line >= 1 && line <= lines);
  });
  fc.assert(property, run);
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
}

it('a mutated schema is read, or refused with a position', { timeout }, () => {
  readOrRefused(mutantsOf(WORKSHOP), (text) => {
    const schema = loadSchema(text);
    // Reading every member also runs what the linker put off.
    for (const type of schema.types.values()) [type, type.underlying].forEach(Object.values);
    for (const entity of schema.entities.values()) [entity, ...entity.explicit].forEach(Object.values);
    return typeAll(schema);
  });
});

it('a mutated rules file is read, or refused with a position', { timeout }, () => {
  const rules = WORKSHOP.slice(WORKSHOP.indexOf('FUNCTION to_set'), WORKSHOP.lastIndexOf('END_SCHEMA'));
  readOrRefused(mutantsOf(rules.replace('few_parts', 'mine')), (text) => extendSchema(workshop(), text, 'rules.exp'));
});
