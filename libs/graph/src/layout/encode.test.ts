import { describe, expect, test } from 'vitest';
import { loadSchema } from '#express';
import { exchangeFileOf, newFrame, printInstance, readExchangeFile } from '#part21';
import { bind, type Population } from '#population';
import { decodeInstance, type StoredNode } from './decode.js';
import { InstanceEncoder } from './encode.js';
import { labelsOf } from './forms.js';
import { fileOf, LAYOUT_SCHEMA, randomInstances } from './layout.fixture.js';
import { isValueProperty } from './names.js';
import type { Property } from './scalars.js';

const schema = loadSchema(LAYOUT_SCHEMA);

function encode(population: Population, encoder: InstanceEncoder, index: number) {
  const properties: Record<string, Property> = {};
  const links: StoredNode['links'][number][] = [];
  const texts: string[] = [];
  encoder.encode(index, {
    property: (name, value) => void (properties[name] = value),
    link(type, target, position, attribute) {
      const id = population.idOf(target);
      links.push([attribute ?? type, position ? BigInt(position) : null, BigInt(id)]);
      texts.push([type, attribute, position || undefined, `#${id}`].filter(Boolean).join(' '));
    },
  });
  return { properties, links, texts };
}

function stored(instance: string, hasNode?: Uint8Array) {
  const text = fileOf(`#1=THING();\n#2=THING();\n#9=${instance};`);
  const population = bind(readExchangeFile(Buffer.from(text)), schema);
  const encoder = new InstanceEncoder(population, hasNode);
  const { properties, texts } = encode(population, encoder, 2);
  const type = population.typeOf(2);
  return { properties, links: texts, opaque: encoder.opaqueKeysOf(type), labels: labelsOf(type) };
}

describe('the layout of a value', () => {
  test.each<[string, Record<string, Property>, string[]?]>([
    ['A_REAL($)', {}],
    ['COMPUTED(*)', {}],
    ['A_REAL(1.)', { k: 1 }],
    ['A_REAL(1)', { k: 1n }],
    ['AN_INTEGER(9007199254740993)', { k: 9007199254740993n }],
    ["A_STRING('it''s')", { k: "it's" }],
    ['A_BINARY("1A")', { k: '010' }],
    ['AN_ITEM(.T.)', { k: 't' }],
    ['A_LOGICAL(.T.)', { k: true }],
    ['A_LOGICAL(.U.)', { k: 'UNKNOWN' }],
    ['A_REFERENCE(#1)', {}, ['K #1']],
    ['REALS(())', { k: [] }],
    ['REALS((1.,2.5))', { k: [1, 2.5] }],
    ['REFERENCES(())', { _size_k: 0n }],
    ['REFERENCES((#2,#1,#2))', { _size_k: 3n }, ['K 1 #2', 'K 2 #1', 'K 3 #2']],
    ['A_SELECT(SPAN(2.))', { _typeof_k: 'span', k: 2 }],
    ['A_SELECT(THINGS((#1)))', { _typeof_k: 'things', _size_k: 1n }, ['K 1 #1']],
    ['A_SELECT(GRID(((1.),(2.))))', { _typeof_k: 'grid', k: [1, 2], _offsets_k: [0n, 1n, 2n] }],
    [
      'SELECTS((COUNTS((4,5)),#1,COUNT(6)))',
      { _size_k: 3n, _types_k: ['counts', '', 'count'], k: [4n, 5n, 6n], _starts_k: [0n, 2n, 2n, 3n] },
      ['K 2 #1'],
    ],
    [
      'SELECTS((COUNT(1),SPAN(2.),FLAG(.T.)))',
      { _size_k: 3n, _types_k: ['count', 'span', 'flag'], k: ['1', '2.0', 'true'], _starts_k: [0n, 1n, 2n, 3n] },
    ],
    ['REAL_ROWS(((1.,2.),(),(3.)))', { k: [1, 2, 3], _offsets_k: [0n, 2n, 2n, 3n] }],
    ['REFERENCE_ROWS(((#1),(#2)))', { _size_k: 2n, _offsets_k: [0n, 1n, 2n] }, ['K 1 #1', 'K 2 #2']],
    [
      'INTEGER_CUBE((((1),(2,3)),((4))))',
      { k: [1n, 2n, 3n, 4n], _offsets_k: [0n, 1n, 3n, 4n], _offsets2_k: [0n, 2n, 3n] },
    ],
    ["BOTH('a',2)", { 'left.constructor': 'a', 'right.constructor': 2n }],
    // The text is kept where the rest would not give it back.
    ['REALS((1,2.5))', { k: [1, 2.5], _raw_k: '(1,2.5)' }],
    ['AN_INTEGER(18446744073709551617)', { k: 2 ** 64, _raw_k: '18446744073709551617' }],
    ['COMPUTED($)', { _raw_k: '$' }],
    // Misfits and dangling references
    ['AN_INTEGER(1.)', { _raw_k: '1.' }],
    ['COMPUTED(1.)', { _raw_k: '1.' }],
    ['A_REAL((#1))', { _raw_k: '(#1)' }, ['_REFERS_TO k 1 #1']],
    ['A_REFERENCE(#4)', { _raw_k: '#4' }],
    ['REFERENCES((#4,#1))', { _raw_k: '(#4,#1)' }, ['K 2 #1']],
    // By position
    ["A_REAL(1.,'more')", { k: 1, _2: 'more', _parameters: [2n] }],
    ['A_REAL()', { _parameters: [0n] }],
    ['OTHER(1,#1,(2.))', { _1: 1n, _3: [2] }, ['_REFERS_TO _2 #1']],
    ['(A_REAL(1.) OTHER(.X.))', { k: 1, _other_1: 'x', _raw__other_1: '.X.' }],
  ])('%s', (instance, properties, links = []) => {
    expect(stored(instance)).toEqual({ properties, links, opaque: [], labels: expect.anything() });
  });

  test.each([
    ['SPARSE((#1,$,#2))', '(#1,$,#2)', ['K 1 #1', 'K 3 #2']],
    ['LOGICALS((.T.,.U.))', '(.T.,.U.)', []],
    ['SELECTS((THINGS((#1,#2))))', '(THINGS((#1,#2)))', ['K 1 #1', 'K 1 #2']],
    ['SELECT_ROWS(((COUNT(1))))', '((COUNT(1)))', []],
  ])('%s fits, has no row, and is opaque', (instance, text, links) => {
    expect(stored(instance)).toMatchObject({ properties: { _raw_k: text }, links, opaque: ['k'] });
  });

  test('a reference to an instance without a node is kept as text', () => {
    const { properties, links } = stored('REFERENCES((#1,#2))', Uint8Array.of(0, 1, 1));
    expect({ properties, links }).toEqual({ properties: { _size_k: 2n, _raw_k: '(#1,#2)' }, links: ['K 2 #2'] });
  });
});

test('labels are the entities with their supertypes', () => {
  expect(stored("BOTH('a',2)").labels).toEqual(['Instance', 'left', 'right', 'both']);
  expect(stored('(A_REAL(1.) OTHER())').labels).toEqual(['Instance', 'a_real', 'other', 'Unbound']);
});

test('decoding gives back any instance, from the layout alone', () => {
  const instances = randomInstances(20, 2000);
  const population = bind(exchangeFileOf(newFrame({ schema: 'layouts', name: '' }), instances), schema);
  const encoder = new InstanceEncoder(population);
  const names = new Set<string>();
  const decoded = instances.map(({ id }, index) => {
    const { properties, links } = encode(population, encoder, index);
    Object.keys(properties).forEach((name) => names.add(name));
    const layout = JSON.parse(JSON.stringify(encoder.layoutOf(population.typeOf(index))));
    return decodeInstance({ properties: { ...properties, _id: BigInt(id) }, links: links.toReversed() }, layout);
  });
  expect(decoded.map(printInstance)).toEqual(instances.map(printInstance));
  expect([...names].filter((name) => !isValueProperty(name))).toEqual([]);
});

test('a missing relationship is an error, and never a shorter list', () => {
  const layout = {
    complex: false,
    records: [{ keyword: 'x', count: 1, slots: [{ key: 'k', leaf: 'entity' as const }] }],
  };
  const node: StoredNode = { properties: { _id: 7n, _size_k: 2n }, links: [['K', 2n, 1n]] };
  expect(() => decodeInstance(node, layout)).toThrow("The graph lacks a member of 'k' of #7");
});
