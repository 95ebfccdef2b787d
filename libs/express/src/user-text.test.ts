import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { extendSchema, parseExpression, type Variable } from './index.js';
import { refusalOf, typed, workshop } from './schemas.fixture.js';

const RULES = `CONSTANT banned : SET OF STRING := ['Gehäuse für Prüfung']; END_CONSTANT;
TYPE verdict = ENUMERATION OF (good, bad); END_TYPE;
FUNCTION judge (p : part) : verdict;
  IF p.name IN banned THEN RETURN (bad); END_IF;
  RETURN (good);
END_FUNCTION;
RULE names FOR (part);
WHERE
  allowed : SIZEOF(QUERY(p <* part |
    (judge(p) = bad) OR (p.name = 'Gehäuse'))) = 0;
END_RULE;
`;

describe('a rules file', () => {
  const schema = workshop();
  const outline = (content: string | Uint8Array) =>
    extendSchema(schema, content, 'company.exp').map(({ name, text, line }) => ({ name, text, line }));

  it("adds rules over the schema's own entities, and leaves the schema as it was", () => {
    const before = schema.rules.length;
    const [rule] = extendSchema(schema, RULES, 'company.exp');
    expect(rule).toMatchObject({ kind: 'global', name: 'names.allowed', line: 9 });
    expect(rule.kind === 'global' && rule.entities[0]).toBe(schema.entities.get('part'));
    expect(schema.rules).toHaveLength(before);
    expect(refusalOf(() => typed('good')).code).toBe('EXPRESS_NAME');
  });

  it('may be a schema that uses one of any name', () => {
    const text =
      'SCHEMA company; USE FROM whichever (part AS article); RULE r FOR (article); WHERE SIZEOF(article) > 0; END_RULE; END_SCHEMA;';
    expect(extendSchema(schema, text, 'company.exp')).toMatchObject([{ name: 'r.wr1', entities: [{ name: 'part' }] }]);
  });

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${RULES}`)],
    ['UTF-16', iconv.encode(RULES, 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(RULES, 'utf-16be')],
    ['a Windows code page', iconv.encode(RULES, 'windows-1252')],
    ['CR LF and trailing blanks', Buffer.from(RULES.replaceAll('\n', ' \t\r\n'))],
    ['CR alone', Buffer.from(`-- remark\r${RULES.replace('\n', ' ').replaceAll('\n', '\r')}`)],
  ])('means the same with %s', (_, bytes) => expect(outline(bytes)).toEqual(outline(RULES)));

  const rule = (condition: string): string => `RULE r FOR (part);\nWHERE wr1 : ${condition};\nEND_RULE;`;

  it.each([
    ['RULE r FOR (prat); WHERE TRUE; END_RULE;', "1:13: there is no entity 'prat'. Did you mean 'part'?"],
    [rule('SIZEOF(part)'), '2:13: a rule needs LOGICAL, not SIZEOF(part) (INTEGER)'],
    [rule("'A.POINTT' IN TYPEOF(part[1])"), "2:13: 'A.POINTT' names no type of this schema. Did you mean 'point'?"],
    [rule("[] = USEDIN(part[1], 'A.KIT.MIAN')"), "2:18: kit has no explicit attribute 'mian'. Did you mean 'main'?"],
    [
      rule("SIZEOF(['A.POINTT'] * TYPEOF(part[1])) = 0"),
      "2:20: 'A.POINTT' names no type of this schema. Did you mean 'point'?",
    ],
    [
      `FUNCTION unused : REAL;\n RETURN ('a'); END_FUNCTION; ${rule('TRUE')}`,
      "2:10: the result of unused needs REAL, not 'a' (STRING)",
    ],
    ['RULE r FOR (part); WHERE TRUE END_RULE;', "1:31: expected ';' before END_RULE"],
    ['ENTITY extra; END_ENTITY;', '1:8: a rules file cannot declare extra; write RULE extra FOR (an_entity) instead'],
    [
      'RULE few_parts FOR (part); WHERE TRUE; END_RULE;',
      '1:6: workshop already has a rule few_parts.wr1; give this one another name',
    ],
    ['-- nothing yet', '1:1: this file has no RULE, so it would check nothing'],
  ])('is refused for a mistake: %s', (text, message) => {
    expect(refusalOf(() => outline(text)).message).toBe(`company.exp:${message}`);
  });
});

it('an expression refers to the very variables that it was given, in any letter case', () => {
  const variable: Variable = { name: 'Length', type: { kind: 'real' } };
  const node = parseExpression(workshop(), '{0 < LENGTH <= 2}', { variables: [variable] });
  expect(node).toMatchObject({ kind: 'interval', lowOperator: '<', highOperator: '<=' });
  expect(node.kind === 'interval' && node.item.kind === 'variable' && node.item.variable).toBe(variable);
});
