import { describe, expect, it } from 'vitest';
import { loadSchema, parseExpression, type Expression } from '../index.js';
import {
  refusalOf,
  schemaOf,
  sourcesOf,
  typed,
  typeOf,
  valuesAssigned,
  WORKSHOP,
  workshop,
} from '../schemas.fixture.js';

describe('static types', () => {
  it.each([
    ['1 + 2', 'INTEGER'],
    ['1 + 2.0', 'REAL'],
    ['4 / 2', 'REAL'],
    ['2 ** -1', 'NUMBER'],
    ['ABS(-1)', 'INTEGER'],
    ["a_label + 'x'", 'STRING'],
    ['a_label[1:2]', 'STRING'],
    ['a_measure + 1', 'NUMBER'],
    ["USEDIN(a_point, 'WORKSHOP.EDGE.' + 'FIRST')", 'BAG OF edge'],
    ["USEDIN(a_point, '')", 'BAG OF GENERIC_ENTITY'],
    ["to_set(USEDIN(a_point, 'WORKSHOP.EDGE.LAST'))", 'SET OF edge'],
    ['to_array(a_point.coordinates, 0, 2)', 'ARRAY OF length_measure'],
    ['QUERY(i <* a_part.items | TRUE)', 'SET OF item'],
    ['QUERY(r <* a_part.grid | TRUE)', 'LIST OF REAL'],
    ['a_part.members[1]', 'item'],
    ['NVL(a_point, a_edge)', 'item'],
    ['NVL(a_positive, 1.0)', 'positive'],
    ['NVL(?, 2)', 'INTEGER'],
    ['NVL(a_part.items, [])', 'SET OF item'],
    ['a_marked_part.size', 'length_measure'],
    ['a_part.extent', 'length_measure'],
    ['#1.name', 'STRING'],
    ['[a_point, ?, a_edge]', 'AGGREGATE OF item'],
    ['[a_point, a_kit]', 'AGGREGATE OF GENERIC_ENTITY'],
    ["item('') || point([1.0])", 'point'],
    ['part', 'SET OF part'],
  ])('%s is %s', (text, type) => expect(typeOf(text)).toBe(type));

  it('carry a bound out of a function or an entity only when it is constant', () => {
    expect(typed('to_array([1], 5, a_part.count)').type).toMatchObject({ low: { value: 5 }, high: undefined });
    expect(typed('a_part.grid').type).toMatchObject({ low: { value: 0 }, high: undefined });
  });
});

describe('attributes', () => {
  it.each([
    ['a_edge.first', ['reversed_edge.first', 'edge.first']],
    ['a_straight_edge.first', ['edge.first']],
    ['a_reversed_edge.first', ['reversed_edge.first']],
    ['a_item.coordinates', ['point.coordinates']],
    ['a_point.paint', ['tagged.paint']],
    ['a_target.name', ['part.name', 'item.name']],
    ['a_marked_part\\part.name', ['part.name']],
    ['a_marked_part.extent', ['part.size']],
  ])('%s reads %j', (text, sources) => expect(sourcesOf(text)).toEqual(sources));

  it('are read through a group', () => {
    expect(typed('a_item\\point.dim')).toMatchObject({
      kind: 'attribute',
      target: { kind: 'group', entity: { name: 'point' } },
    });
  });
});

describe('operators over aggregates', () => {
  it.each([
    ['a_part.items + a_point', 'union', 'set', 'right'],
    ['a_point + a_item_list', 'union', 'list', 'left'],
    ['a_point.ends + a_point.starts', 'union', 'bag', undefined],
    ['[a_edge] + a_point.starts', 'union', 'set', undefined],
    ['a_part.items - a_point', 'difference', 'set', 'right'],
    ['a_point.ends * a_point.starts', 'intersection', 'set', undefined],
    ['[[1], [2]] + [3]', 'union', 'list', 'right'],
    ['[[1], [2]] + []', 'union', 'list', undefined],
    ['a_part.members + a_item_list', 'union', 'list', undefined],
  ])('%s is a %s that gives a %s', (text, operator, kind, element) => {
    const node = typed(text);
    expect(node.kind === 'aggregateOperation' && [node.operator, node.type.kind, node.element]).toEqual([
      operator,
      kind,
      element,
    ]);
  });
});

describe('enumeration items', () => {
  it.each([
    ['a_tagged.light = red', 'right', 'signal'],
    ['red = a_tagged.light', 'left', 'signal'],
    ['red = a_signal', 'left', 'signal'],
    ['a_tagged.paint = red', 'right', 'colour'],
    ['a_signal < signal.red', 'right', 'signal'],
  ])('take the type of what they meet: %s', (text, side, name) => {
    expect(typed(text)).toMatchObject({ [side]: { kind: 'literal', value: 'red', type: { name } } });
  });
});

describe('type names and roles', () => {
  const published = (condition: string, name = 'workshop'): Expression => {
    const text = WORKSHOP.replace('SCHEMA workshop', `SCHEMA ${name}`).replace("name <> 'a;b'", () => condition);
    return (loadSchema(text).rules[1] as { expression: Expression }).expression;
  };

  it('fold through concatenation and constants', () => {
    expect(published("prefix + 'POI' + 'NT' IN TYPEOF(SELF)")).toMatchObject({
      kind: 'typeTest',
      tested: { name: 'point' },
    });
    expect(published("'real' IN TYPEOF(dim)")).toMatchObject({ kind: 'in', left: { value: 'REAL' } });
  });

  it('never match under a wrong qualifier in a published schema', () => {
    expect(published("'OTHER.POINT' IN TYPEOF(SELF)")).toMatchObject({ kind: 'literal', value: false });
    expect(published("USEDIN(SELF, 'OTHER.EDGE.FIRST') = []")).toMatchObject({
      left: { kind: 'aggregate', members: [] },
    });
    expect(published("['OTHER.POINT'] <= TYPEOF(SELF)")).toMatchObject({
      left: { members: [{ value: { value: 'OTHER.POINT' } }] },
    });
  });

  it("match under any qualifier in a built-in schema and in a user's text", () => {
    expect(published("'OTHER.POINT' IN TYPEOF(SELF)", 'core').kind).toBe('typeTest');
    expect(typed("USEDIN(a_point, 'OTHER.STRAIGHT_EDGE.FIRST')")).toMatchObject({
      role: { entity: { name: 'straight_edge' }, attribute: { entity: { name: 'edge' } } },
    });
    const respelt = { members: [{ value: { value: 'WORKSHOP.POINT' } }] };
    expect(typed("['OTHER.POINT'] * TYPEOF(a_item)")).toMatchObject({ left: respelt });
    expect(typed("is_a(a_item, ['OTHER.POINT'])")).toMatchObject({ args: [{}, respelt] });
    expect(typed("QUERY(n <* TYPEOF(a_item) | n LIKE 'OTHER.' + 'P*')")).toMatchObject({
      condition: { right: { value: 'WORKSHOP.P*' } },
    });
  });

  it.each(["a_part.id = 'OTHER.POINT'", "a_label = 'OTHER.POINT'"])('are not seen in data: %s', (text) => {
    expect(typed(text)).toMatchObject({ right: { value: 'OTHER.POINT' } });
  });

  it('follow a derived alias to its slot, unless run as published', () => {
    const text = `SCHEMA s; ENTITY a; WHERE SIZEOF(USEDIN(SELF, 'S.C.PRIMARY')) > 0; END_ENTITY;
      ENTITY b; relating : a; END_ENTITY; ENTITY c SUBTYPE OF (b); DERIVE primary : a := SELF\\b.relating; END_ENTITY; END_SCHEMA;`;
    const counting = (users: object) => [{ expression: { left: { args: [users] } } }];
    expect(loadSchema(text).rules).toMatchObject(counting({ role: { attribute: { name: 'relating' } } }));
    expect(loadSchema(text, { asPublished: true }).rules).toMatchObject(counting({ members: [] }));
  });
});

describe('conversions', () => {
  const assigned = (type: string, value: string): Expression => {
    const schema = schemaOf(`TYPE m = REAL; END_TYPE; TYPE choice = SELECT (m); END_TYPE;
      FUNCTION f (s : SET OF m; b : BAG OF m; a : ARRAY [0:1] OF m) : REAL;
        LOCAL x : ${type} := ${value}; END_LOCAL; RETURN (0); END_FUNCTION;`);
    return valuesAssigned(schema.routines.get('f')!.body)[0];
  };

  it.each([
    ['SET OF m', '[]'],
    ['SET OF m', 's + b'],
    ['SET OF INTEGER', '[1, 2]'],
    ['BAG OF m', 's'],
    ['LIST OF REAL', '[1, 1]'],
    ['ARRAY [0:1] OF REAL', 'a'],
    ['AGGREGATE OF m', 'a'],
    ['REAL', 's[1]'],
    ['choice', '?'],
  ])('are left out where nothing changes: %s := %s', (type, value) =>
    expect(assigned(type, value).kind).not.toBe('convert'),
  );

  it.each([
    ['SET OF m', 'b', { aggregate: 'set' }],
    ['SET OF INTEGER', '[1, 1]', { aggregate: 'set' }],
    ['LIST OF m', 'a', { aggregate: 'list' }],
    ['ARRAY [1:2] OF m', 'a', { aggregate: 'array', low: { value: 1 } }],
    ['choice', 's[1]', { tag: { name: 'm' } }],
    ['SET OF choice', 's', { members: { value: { tag: { name: 'm' } } } }],
  ])('stand where something does: %s := %s', (type, value, change) => {
    expect(assigned(type, value)).toMatchObject({ kind: 'convert', ...change });
  });

  it('tag a generic argument only for a function that may ask for its type', () => {
    expect(typed('is_a(a_positive, [])')).toMatchObject({ args: [{ tag: { name: 'positive' } }, {}] });
    expect(typed('to_set(a_point.coordinates)')).toMatchObject({ args: [{ kind: 'attribute' }] });
  });
});

describe('constructors', () => {
  it.each([
    ['point([1.0])', ['coordinates']],
    ["point('p', [1.0])", ['name', 'coordinates']],
    ['straight_edge()', []],
  ])('%s fills %j', (text, slots) => {
    const node = typed(text);
    expect(node.kind === 'construct' && node.values.map(({ attribute }) => attribute.name)).toEqual(slots);
  });
});

describe('statements', () => {
  const tour = workshop().routines.get('tour')!;

  it('lose their aliases and blocks, and start with the initialisers', () => {
    expect(tour.body).toMatchObject([
      { kind: 'assign', variable: { name: 'stack' } },
      { kind: 'assign', variable: { name: 'p' }, path: [{ name: 'coordinates' }, { index: { value: 1 } }] },
      {
        kind: 'case',
        branches: [
          {
            labels: [{ type: { name: 'signal' } }, {}],
            body: [{ kind: 'procedure', results: [{ variable: { name: 'stack' } }, undefined] }],
          },
        ],
        otherwise: [{ kind: 'assign', value: { name: 'remove' } }],
      },
      { kind: 'repeat', body: [{ then: [{ kind: 'skip' }], otherwise: [{ kind: 'escape' }] }] },
      { kind: 'return' },
    ]);
  });

  it('let a nested function read the variables around it', () => {
    const { branches } = tour.body[2] as never as { branches: { body: { args: Expression[] }[] }[] };
    const call = branches[0].body[0].args[1] as Extract<Expression, { kind: 'call' }>;
    const { value } = call.routine.body[0] as never as { value: { right: { target: { variable: unknown } } } };
    expect(call.routine.parent).toBe(tour);
    expect(value.right.target.variable).toBe(tour.parameters[0]);
  });
});

describe("a user's mistake", () => {
  it.each([
    ['a_part.nmae', "8: a_part (part) has no attribute 'nmae'. Did you mean 'name'?"],
    ['a_edge.coordinates', "8: a_edge (edge) has no attribute 'coordinates'"],
    ['a_prat.id', "1: 'a_prat' is not declared. Did you mean 'a_part'?"],
    ['SIZOF([])', "1: there is no function 'sizof'. Did you mean 'sizeof'?"],
    ['signal.ambre', "8: signal has no item 'ambre'. Did you mean 'amber'?"],
    ['a_item\\pont', "8: there is no entity 'pont'. Did you mean 'point'?"],
    ['a_part.id > 1', '1: a_part.id (label) cannot be compared with 1 (INTEGER)'],
    ["1 + 'a'", "1: 'a' (STRING) cannot be added to 1 (INTEGER)"],
    ['1 AND TRUE', '1: AND needs a logical, not 1 (INTEGER)'],
    ["'a' IN [1]", "1: 'a' (STRING) cannot be a member of [1] (AGGREGATE OF INTEGER)"],
    ['SIZEOF(a_part)', '1: SIZEOF needs an aggregate, not a_part (part)'],
    ['to_set(1)', '8: members of to_set needs BAG OF GENERIC, not 1 (INTEGER)'],
    ['to_set()', '1: to_set takes 1 argument, not 0'],
    ['SELF', '1: SELF has no meaning here'],
  ])('is an error: %s', (text, message) => {
    expect(refusalOf(() => typed(text)).message).toBe(`line 1, column ${message}`);
  });

  it('includes instances and extents without a population', () => {
    expect(refusalOf(() => parseExpression(workshop(), '#12')).message).toContain('#12 needs a population');
    expect(refusalOf(() => parseExpression(workshop(), 'SIZEOF(part)')).message).toContain('part is an entity');
  });
});
