import { describe, expect, it } from 'vitest';
import { baseOf, describeType, loadSchema, typeAll } from '../index.js';
import { schemaOf, WORKSHOP, workshop } from '../schemas.fixture.js';

const names = (items: Iterable<{ name: string }>): string[] => [...items].map(({ name }) => name);
const messages = (body: string): string[] => schemaOf(body).warnings.map(({ message }) => message);

describe('a linked schema', () => {
  const schema = workshop();
  const entity = (name: string) => schema.entities.get(name)!;

  it('has no fault, and is linked once', () => {
    expect(typeAll(schema)).toEqual([]);
    expect(loadSchema([...schema.texts])).toBe(schema);
    expect(loadSchema(WORKSHOP, { asPublished: true }) === schema).toBe(false);
  });

  it('stays the same object while it is held, however many others are loaded', () => {
    for (let count = 0; count < 20; count++) schemaOf(`ENTITY e${count}; END_ENTITY;`);
    expect(workshop()).toBe(schema);
  });

  it('orders supertypes as the internal mapping does', () => {
    expect(names(entity('marked_part').lineage)).toEqual(['item', 'tagged', 'part', 'marked_part']);
    expect(names(entity('edge').subtypes)).toEqual(['straight_edge', 'reversed_edge']);
  });

  it('leads a redeclaration to the first declaration, under its new name', () => {
    const [extent] = entity('marked_part').explicit;
    expect(extent.name).toBe('extent');
    expect(extent.redeclares).toBe(entity('part').explicit[2]);
  });

  it('marks slots that one instance could have twice', () => {
    expect(names(entity('part').explicit.filter(({ homonymous }) => homonymous))).toEqual(['name']);
  });

  it('extends enumerations upwards and downwards, but not sideways', () => {
    const items = (name: string) => (baseOf(schema.types.get(name)!) as { items: string[] }).items;
    expect(items('colour')).toEqual(['red', 'green', 'blue', 'pink']);
    expect(items('more_colours')).toEqual(['red', 'green', 'blue']);
  });

  it('flattens selects through nesting and extension', () => {
    const select = baseOf(schema.types.get('anything')!);
    expect(select.kind === 'select' && [names(select.entities), names(select.types)]).toEqual([
      ['part', 'edge'],
      ['length_measure', 'label'],
    ]);
    expect(names(entity('edge').selects)).toEqual(['target', 'more_targets', 'anything']);
    expect(names(schema.types.get('measure')!.selects)).toEqual(['anything']);
  });

  it('keeps widths and bounds, folded where constant', () => {
    expect(schema.types.get('code')!.underlying).toEqual({ kind: 'binary', width: 8, fixed: true });
    expect(schema.types.get('length_measure')!.underlying).toEqual({ kind: 'real' });
    expect(entity('point').explicit[0].type).toMatchObject({ low: { value: 1 }, high: { kind: 'literal', value: 3 } });
    expect(entity('part').explicit[5].type).toMatchObject({
      optional: true,
      unique: true,
      high: { kind: 'attribute', name: 'count' },
    });
  });

  it('holds both forms of subtype constraint', () => {
    const [own, separate] = schema.subtypeConstraints;
    expect([own.name, own.abstract, own.expression?.kind]).toEqual(['item', true, 'andor']);
    expect([separate.name, names(separate.totalOver), separate.expression?.kind]).toEqual([
      'edges',
      ['straight_edge', 'reversed_edge'],
      'oneof',
    ]);
    expect(entity('edge').abstract).toBe(true);
  });

  it('names every rule, with its text and line', () => {
    expect(schema.rules.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      'where point.wr1',
      'where point.named',
      'inverse point.starts',
      'unique part.ur1',
      'inverse part.owner',
      'type positive.wr1',
      'global few_parts.wr1',
      'global few_parts.wr2',
    ]);
    expect(schema.rules[1]).toMatchObject({ text: "name <> 'a;b'", line: 35 });
    expect([schema.rules[2], schema.rules[4]]).toMatchObject([
      { low: 0, high: 2 },
      { low: 1, high: 1 },
    ]);
  });
});

describe('a fault in a schema', () => {
  it.each([
    [
      'ENTITY a; x : lable; END_ENTITY; TYPE label = STRING; END_TYPE;',
      "s:2:15: there is no type or entity 'lable'. Did you mean 'label'?",
    ],
    ['ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;', 's:2:59: b is a subtype of itself'],
    ['TYPE a = b; END_TYPE; TYPE b = a; END_TYPE;', 's:2:6: a is defined as itself'],
    ['TYPE a = SELECT BASED_ON a; END_TYPE;', 's:2:26: a is based on itself'],
    ['CONSTANT a : REAL := a + 1; END_CONSTANT;', 's:2:10: a is defined by itself'],
    ['ENTITY a; END_ENTITY; ENTITY a; END_ENTITY;', 's:2:30: a is declared twice, and the first declaration is used'],
    ['ENTITY a; x, x : REAL; END_ENTITY;', 's:2:14: a has two attributes called x'],
    ['ENTITY a; INVERSE b : a FOR c; END_ENTITY;', "s:2:29: a has no attribute 'c'"],
    ['ENTITY a; WHERE w : TRUE; w : FALSE; END_ENTITY;', 's:2:27: a has two rules labelled w'],
    ['FUNCTION f : REAL; ESCAPE; END_FUNCTION;', 's:2:20: ESCAPE is outside any REPEAT'],
    ['USE FROM elsewhere;', 's:2:10: s interfaces elsewhere, which was not found'],
  ])('is a warning with its place: %s', (body, message) => {
    expect(messages(body)).toEqual([message]);
  });

  it('spoils only the rule or function that has it', () => {
    const schema = schemaOf(`ENTITY a; x : REAL; WHERE wr1 : x > > 1; wr2 : y > 1; wr3 : x > 1; END_ENTITY;
      FUNCTION f : REAL; RETURN (1 +); END_FUNCTION;
      RULE r FOR (a); WHERE END_RULE;`);
    expect(schema.rules).toMatchObject([
      { expression: { kind: 'invalid', line: 2 } },
      { expression: { kind: 'comparison', left: { kind: 'invalid' } } },
      { expression: { kind: 'comparison', left: { kind: 'attribute' } } },
      { name: 'r.wr1', expression: { kind: 'invalid', line: 4 } },
    ]);
    expect(schema.routines.get('f')!.body).toMatchObject([{ condition: { kind: 'invalid', line: 3 } }]);
    expect(schema.warnings.map(({ line }) => line).sort()).toEqual([2, 2, 3, 4]);
  });
});

describe('short forms', () => {
  const base = `SCHEMA base;
    USE FROM top (gadget);
    TYPE held = EXTENSIBLE SELECT; END_TYPE;
    ENTITY note; END_ENTITY;
    ENTITY root; remark : note; END_ENTITY;
    ENTITY thing SUBTYPE OF (root); holds : held; WHERE wr1 : 'BASE.THING' IN TYPEOF(SELF); wr2 : ['BASE.THING'] <= TYPEOF(SELF); END_ENTITY;
    ENTITY unused SUBTYPE OF (root); END_ENTITY;
    FUNCTION one : INTEGER; RETURN (1); END_FUNCTION;
    RULE on_thing FOR (thing); WHERE wr1 : SIZEOF(thing) > 0; END_RULE;
    RULE on_unused FOR (thing, unused); WHERE wr1 : SIZEOF(unused) > 0; END_RULE;
    END_SCHEMA;`;
  const middle = 'SCHEMA middle; USE FROM base (thing AS widget, held); END_SCHEMA;';
  const top = `SCHEMA top;
    USE FROM middle; REFERENCE FROM base (one AS unity);
    TYPE top_held = SELECT BASED_ON held WITH (gadget); END_TYPE;
    ENTITY note; END_ENTITY;
    ENTITY gadget SUBTYPE OF (widget); WHERE wr1 : unity = 1; END_ENTITY;
    END_SCHEMA;`;
  const schema = loadSchema([top, base, middle]);

  it('hold what is interfaced, by name or implicitly, under the names of the outermost schema', () => {
    expect(typeAll(schema)).toEqual([]);
    expect([...schema.entities.keys()].sort()).toEqual(['base_dot_note', 'gadget', 'note', 'root', 'widget']);
    expect(names(schema.entities.get('root')!.subtypes)).toEqual(['widget']);
    expect(names(schema.rules)).toEqual(['gadget.wr1', 'widget.wr1', 'widget.wr2', 'on_thing.wr1']);
  });

  it("extend another schema's select", () => {
    expect(names(schema.entities.get('gadget')!.selects).sort()).toEqual(['held', 'top_held']);
    expect(describeType(schema.entities.get('widget')!.explicit[0].type)).toBe('held');
  });

  it("resolve a type name by the declaring schema's name", () => {
    expect(schema.entities.get('widget')!.rules).toMatchObject([
      { expression: { kind: 'typeTest', tested: { name: 'widget' } } },
      { expression: { left: { members: [{ value: { value: 'TOP.WIDGET' } }] } } },
    ]);
  });

  it('mean, of several in one text, the one that no other needs', () => {
    expect(loadSchema('SCHEMA a; END_SCHEMA; SCHEMA b; USE FROM a; END_SCHEMA;').name).toBe('b');
  });
});
