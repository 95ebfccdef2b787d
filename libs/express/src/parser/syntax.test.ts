import { describe, expect, it } from 'vitest';
import { schemaLimits, typeAll, type Expression } from '../index.js';
import { refusalOf, schemaOf, typed } from '../schemas.fixture.js';

function bracketed(node: Expression): string {
  if ('operator' in node && 'left' in node)
    return `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`;
  return node.kind === 'unary' ? `(${node.operator} ${bracketed(node.operand)})` : node.text!;
}

describe('expressions', () => {
  it.each([
    ['1 + 2 * 3 ** 4', '(1 + (2 * (3 ** 4)))'],
    ['-2 ** 2', '(-2 ** 2)'],
    ['1 - 2 - 3', '((1 - 2) - 3)'],
    ['TRUE OR TRUE XOR TRUE', '((TRUE or TRUE) xor TRUE)'],
    ['TRUE OR FALSE AND FALSE', '(TRUE or (FALSE and FALSE))'],
    ['NOT TRUE = FALSE', '((not TRUE) = FALSE)'],
    ['(1 + 2) DIV 3 >= 1 -- remark', '(((1 + 2) div 3) >= 1)'],
  ])('%s binds as %s', (text, expected) => expect(bracketed(typed(text))).toBe(expected));

  it.each([
    ["'it''s'", "it's"],
    ["''", ''],
    ["''''", "'"],
    ["'(* -- '", '(* -- '],
    ['"000000E90001F600"', 'é😀'],
    ['%0101', '0101'],
    ['1.E2', 100],
    ['+3', 3],
    ['-0', 0],
    ['?', null],
    ['unknown', 'UNKNOWN'],
    ['PI', Math.PI],
    ['CONST_E', Math.E],
  ])('%s is the literal %j', (text, value) => expect(typed(text)).toMatchObject({ kind: 'literal', value }));

  it('keep their text as written', () => expect(typed(' (1 + 2) * 3 ').text).toBe('(1 + 2) * 3'));

  it.each([
    ['', 'line 1, column 1: expected an expression but found nothing more'],
    ['1 != 2', "line 1, column 3: unexpected character '!'; write <> or NOT"],
    [
      '1 < 2 AND 3 < 4',
      'line 1, column 13: comparisons do not chain; put each in parentheses, as in (a < b) AND (c < d)',
    ],
    ["1 +\n'a", 'line 2, column 1: this string has no closing quote'],
    ['"abc"', "line 1, column 1: double quotes hold characters as 8 hexadecimal digits each; write text as 'text'"],
    ['1 2', "line 1, column 3: expected an operator or the end of the expression but found '2'"],
    ['1e999', 'line 1, column 1: this number is too large'],
  ])('%j is refused', (text, message) => expect(refusalOf(() => typed(text)).message).toBe(message));
});

describe('a schema whose outline cannot be read', () => {
  it.each([
    ['ENTITY a\n  x : REAL; END_ENTITY;', "line 3, column 3: expected ';' but found 'x'"],
    [
      'ENTITY a; WHERE wr1 : TRUE END_ENTITY; ENTITY b; END_ENTITY;',
      "line 2, column 28: expected ';' before END_ENTITY",
    ],
    ['FUNCTION f : REAL; RETURN (1);', 'line 2, column 1: this FUNCTION has no END_FUNCTION'],
    ['(* (* *)', "line 2, column 1: this remark has no '*)'"],
    [
      'ENTIT a;',
      "line 2, column 1: expected ENTITY, TYPE, FUNCTION, PROCEDURE, RULE, CONSTANT or END_SCHEMA but found 'ENTIT'",
    ],
  ])('is refused: %s', (body, message) => expect(refusalOf(() => schemaOf(body)).message).toBe(message));
});

describe('limits', () => {
  const many = 50_000;
  const chainOf = (link: (index: number) => string): string =>
    Array.from({ length: 1000 }, (_, index) => link(index)).join('\n');

  it.each([
    ['parentheses', '('.repeat(many)],
    ['signs', 'NOT '.repeat(many)],
    ['initializers', '['.repeat(many)],
    ['a sum', `1${' + 1'.repeat(many)}`],
    ['qualifiers', `a_reversed_edge${'.base'.repeat(many)}`],
    ['sums within sums', `${'('.repeat(100)}1${`${' + 1'.repeat(400)})`.repeat(100)}`],
  ])('refuse an expression with too many %s', (_, text) => {
    expect(refusalOf(() => typed(text))).toMatchObject({ code: 'SCHEMA_LIMIT', line: 1 });
  });

  it('let through what is just within them', () => {
    expect(typed(`1${' + 1'.repeat(schemaLimits.chain - 1)}`).kind).toBe('arithmetic');
    expect(typed(`${'('.repeat(schemaLimits.nesting - 1)}1${')'.repeat(schemaLimits.nesting - 1)}`).kind).toBe(
      'literal',
    );
  });

  it.each([
    ['aggregates', `TYPE t = ${'LIST OF '.repeat(many)}REAL; END_TYPE;`],
    ['ONEOFs', `ENTITY e SUPERTYPE OF (${'ONEOF ('.repeat(many)}`],
    ['supertypes', chainOf((index) => `ENTITY e${index} SUBTYPE OF (e${index + 1}); END_ENTITY;`)],
    ['subtypes', chainOf((index) => `ENTITY e${index + 1} SUBTYPE OF (e${index}); END_ENTITY;`)],
    ['characters', ' '.repeat(schemaLimits.bytes)],
  ])('refuse a schema with too many %s', (_, body) =>
    expect(refusalOf(() => schemaOf(body)).code).toBe('SCHEMA_LIMIT'),
  );

  it.each([
    ['statements', `FUNCTION f : REAL; ${'IF TRUE THEN '.repeat(many)} END_FUNCTION;`],
    ['functions', `${'FUNCTION f : REAL;'.repeat(1000)}${'END_FUNCTION;'.repeat(1000)}`],
    [
      'bounds',
      `ENTITY e; ${chainOf((index) => `a${index} : LIST [1:SIZEOF(SELF\\e.a${index + 1})] OF REAL;`)} END_ENTITY;`,
    ],
    ['constants', `CONSTANT ${chainOf((index) => `c${index} : REAL := c${index + 1};`)} END_CONSTANT;`],
  ])('make a fault of too many %s inside each other', (_, body) => {
    expect(typeAll(schemaOf(body)).map(({ code }) => code)).toContain('SCHEMA_LIMIT');
  });
});
