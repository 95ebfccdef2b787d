/** Well-typed EXPRESS over workshop.stp, as text. Stored values keep the compiler from folding it all away. */
import fc from 'fast-check';

type Text = fc.Arbitrary<string>;
type Sort = 'integer' | 'real' | 'logical' | 'string' | 'part' | 'numbers' | 'parts' | 'reading';

const oneOf = (choices: string): Text => fc.constantFrom(...choices.split(' | '));

/** Each `{sort}` in a form stands for an expression of that sort. */
const FORMS: Record<Sort, { leaves: string; forms: string }> = {
  integer: {
    leaves: '0 | 1 | 2 | 3 | (-1) | #1.count | #3.count | #5.count | #7.count',
    forms: `({integer} + {integer}) | ({integer} - {integer}) | ({integer} * {integer}) | ({integer} DIV {integer})
      | ({integer} MOD {integer}) | (-{integer}) | ABS({integer}) | NVL({integer}, {integer}) | SIZEOF({numbers})
      | SIZEOF({parts}) | HIINDEX({numbers}) | LOINDEX({numbers}) | LENGTH({string}) | NVL({part}, #8).count
      | NVL({numbers}, [])[{integer}] | SIZEOF(USEDIN({part}, '')) | SIZEOF(TYPEOF({reading}))
      | SIZEOF(['WORKSHOP.BOLT', 'WORKSHOP.PART', 'WORKSHOP.SPAN', 'REAL'] * TYPEOF({reading}))`,
  },
  real: {
    leaves: '0.0 | 0.5 | 2.0 | #2.mass | #5.mass | #6.mass | #7.mass | #2.edges[1] | (0.0 * #7.mass)',
    forms: `({real} + {integer}) | ({real} * {real}) | ({real} - {real}) | ({integer} / {integer}) | ({real} / {real})
      | SQRT({real}) | ABS({real}) | NVL({real}, {real}) | VALUE({string}) | #2.holes[{integer}][{integer}]
      | #2.edges[{integer}] | NVL({part}, #8).mass | NVL({part}, #8)\\bolt.pitch`,
  },
  logical: {
    leaves: 'TRUE | FALSE | UNKNOWN | #1.approved | #2.approved | #3.approved | #5.approved',
    forms: `(NOT {logical}) | ({logical} AND {logical}) | ({logical} OR {logical}) | ({logical} XOR {logical})
      | ({logical} = {logical}) | ({logical} < {logical}) | ({integer} = {real}) | ({integer} <> {integer})
      | ({integer} > 0) | ({integer} = 0) | ({real} <= {real}) | ({string} < {string}) | ({string} = {string})
      | ⟨{integer} < {real} <= {integer}⟩ | ({integer} IN {numbers}) | ({part} IN {parts}) | ({part} :=: {part})
      | ({part} = {part}) | ({numbers} = {numbers}) | ({parts} :=: {parts}) | ({numbers} <= {numbers})
      | EXISTS({integer}) | EXISTS({logical}) | EXISTS({parts}) | ODD({integer}) | VALUE_UNIQUE({numbers})
      | VALUE_IN({numbers}, {integer}) | ({string} LIKE '*@#') | ({string} LIKE '!l?&') | NVL({logical}, {logical})
      | ('WORKSHOP.BOLT' IN TYPEOF({part})) | ('WORKSHOP.SPAN' IN TYPEOF({reading})) | ({reading} = {reading})
      | ('WORKSHOP.SUPPLY' IN TYPEOF({reading})) | (NVL({part}, #8).surface >= ground) | ({reading} > 0)
      | (SIZEOF({parts}) = 0) | (SIZEOF({numbers}) >= 1) | (TYPEOF({reading}) = TYPEOF({reading}))`,
  },
  string: {
    leaves: "'' | 'M6' | '12' | ' -1.5' | #1.name | #3.name | #5.name | #99.name",
    forms: `({string} + {string}) | NVL({string}, 'abc')[{integer}:{integer}] | NVL({part}, #8).name`,
  },
  part: {
    leaves: '#1\\part | #2\\part | #3\\part | #4\\part | #5\\part | #6\\part | #1.parent | #3.parent',
    forms: `NVL({part}, #8).parent | NVL({parts}, #20.loose)[{integer}] | NVL({part}, {part}) | #20.rows[{integer}][{integer}]`,
  },
  numbers: {
    leaves: '#1.sizes | #2.sizes | #3.sizes | #5.sizes | #6.sizes',
    forms: `[{integer}, {integer}] | [{integer} : ABS({integer}) MOD 3] | ({numbers} + {numbers}) | ({numbers} + {integer})
      | ({numbers} - {numbers}) | ({numbers} * {numbers}) | QUERY(n <* {numbers} ¦ n > {integer})
      | QUERY(n <* {numbers} ¦ ODD(n) OR {logical}) | NVL({part}, #8).sizes`,
  },
  parts: {
    leaves: '#20.loose | #21.loose | #2.children | #1.children | part | bolt',
    forms: `({parts} + {parts}) | ({parts} + {part}) | ({parts} - {parts}) | ({parts} - {part}) | ({parts} * {parts})
      | QUERY(p <* {parts} ¦ p.count > {integer}) | QUERY(p <* {parts} ¦ p.parent :=: {part})
      | QUERY(p <* part ¦ (p IN {parts}) OR (p.parent :=: {part})) | QUERY(p <* part ¦ SIZEOF(p.children * {parts}) > 0)
      | QUERY(p <* {parts} ¦ NOT ('WORKSHOP.BOLT' IN TYPEOF(p)) OR (p\\bolt.pitch > {real}))
      | USEDIN({part}, 'WORKSHOP.PART.PARENT') | NVL({part}, #8).children`,
  },
  reading: { leaves: '#20.main | #21.main | #22.main', forms: '#20.log[{integer}] | #22.log[{integer}]' },
};

function fill(form: string, part: (sort: string) => Text): Text {
  const pieces = form.replaceAll('¦', '|').split(/\{(\w+)\}/);
  const filled = fc.tuple(...pieces.map((piece, at) => (at % 2 === 0 ? fc.constant(piece) : part(piece))));
  return filled.map((texts) => texts.join('').replaceAll('⟨', '{').replaceAll('⟩', '}'));
}

const formsIn = (text: string) => text.split(/\s+\| /);

function expressions(variables: Partial<Record<Sort, string>>) {
  const known = new Map<string, Text>();
  const of = (sort: Sort, depth: number): Text => {
    const key = `${sort} ${depth}`;
    if (!known.has(key)) {
      const { leaves, forms } = FORMS[sort];
      const leaf = fc.oneof(oneOf(leaves), oneOf(variables[sort] ?? leaves));
      const inner = () => formsIn(forms).map((form) => fill(form, (operand) => of(operand as Sort, depth - 1)));
      known.set(key, depth === 0 ? leaf : fc.oneof(leaf, { arbitrary: fc.oneof(...inner()), weight: 3 }));
    }
    return known.get(key)!;
  };
  return of;
}

const closed = expressions({});
export const expression: Text = fc.oneof(
  ...(Object.keys(FORMS) as Sort[]).map((sort) => closed(sort, 3)),
  closed('logical', 3),
);

const open = expressions({ integer: 'a | b | i', logical: 'flag', numbers: 'row | kept' });
const SIMPLE = `a := {integer}; | b := b + {integer}; | flag := {logical}; | row := {numbers}; | row := row + {integer};
  | kept := kept + {integer}; | kept := kept + {numbers}; | row[{integer}] := {integer}; | rotate(row);
  | INSERT(row, {integer}, {integer}); | RETURN ({integer}); | RETURN (7);`;
const COMPOUND = `IF {logical} THEN {block} END_IF; | IF {logical} THEN {block} ELSE {block} END_IF;
  | CASE {integer} OF 0, 1 : BEGIN {block} END; 2 : BEGIN {block} END; OTHERWISE : BEGIN {block} END; END_CASE;
  | REPEAT i := 1 TO 3; {body} END_REPEAT; | REPEAT i := 1 TO SIZEOF(given); b := given[i]; {body} END_REPEAT;
  | REPEAT i := 3 TO a MOD 3 BY -1 UNTIL {logical}; {body} END_REPEAT;
  | REPEAT i := 1 TO 2 WHILE {logical}; {body} END_REPEAT;`;

function block(depth: number, inLoop: boolean): Text {
  const part = (name: string): Text =>
    name === 'block' || name === 'body'
      ? fc.constant(null).chain(() => block(depth - 1, inLoop || name === 'body'))
      : open(name as Sort, 1);
  const simple = formsIn(inLoop ? `${SIMPLE} | ESCAPE; | SKIP;` : SIMPLE).map((form) => fill(form, part));
  const compound = depth > 0 ? formsIn(COMPOUND).map((form) => fill(form, part)) : simple;
  return fc
    .array(fc.oneof(fc.oneof(...simple), fc.oneof(...compound)), { minLength: 1, maxLength: 3 })
    .map((lines) => lines.join('\n'));
}

/** The statements of a function. `#n` is to be replaced, since a function can't name an instance. */
export const statements: Text = block(2, false);
