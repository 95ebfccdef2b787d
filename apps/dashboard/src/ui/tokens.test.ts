import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tokensOf } from './tokens.js';

it('takes no reference from inside a string or a comment', () => {
  const tokens = tokensOf("#1=THING('it''s #2',/* #3 */#4);", 'part21');
  expect(tokens.filter(({ kind }) => kind === 'reference').map(({ text }) => text)).toEqual(['#1', '#4']);
});

it.each(['express', 'cypher', 'part21'] as const)('loses and adds nothing in %s', (language) => {
  const piece = fc.constantFrom("'", '\\', '#', '1', '.', 'IN', '(', '*', ')', '/', '-', '\n', ' ', '<b>');
  const joins = (text: string): boolean =>
    tokensOf(text, language)
      .map((token) => token.text)
      .join('') === text;
  fc.assert(fc.property(fc.string({ unit: piece, maxLength: 30 }), joins), { seed: 1 });
});
