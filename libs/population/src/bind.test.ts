import { describe, expect, it } from 'vitest';
import { printParameter } from '#part21';
import { ABSENT, type Population, instanceTypeOf } from './index.js';
import { SOUND_DATA, populationOf, schema } from './workshop.fixture.js';

const entity = (name: string) => schema.entities.get(name)!;

function valuesOf(population: Population, id: number): Record<string, string | undefined> {
  const index = population.indexOf(id);
  const { slots } = population.typeOf(index);
  const tokens = population.tokensOf(index, []);
  expect(slots.map((slot) => population.tokenOf(index, slot))).toEqual(tokens);
  const print = (token: number) => (token === ABSENT ? undefined : printParameter(population.tape.parameter(token)));
  return Object.fromEntries(slots.map(({ key, index }) => [key, print(tokens[index])]));
}

describe('an instance type', () => {
  it('keys a slot by its first declaration and knows the narrowest', () => {
    const { slots, entities } = instanceTypeOf(schema, 'plate');
    expect(entities.map(({ name }) => name)).toEqual(['item', 'part', 'plate']);
    expect(slots.map(({ key, declarations }) => [key, declarations.map(({ name }) => name)])).toEqual([
      ['name', ['name']],
      ['made_with', ['drills']],
    ]);
    expect(['tool', 'drill'].map((name) => instanceTypeOf(schema, name).slots[1].optional)).toEqual([true, false]);
    expect(['part', 'blank'].map((name) => instanceTypeOf(schema, name).slots[0].derived?.entity.name)).toEqual([
      undefined,
      'blank',
    ]);
  });

  it('qualifies keys that clash', () => {
    const population = populationOf(SOUND_DATA);
    expect(population.typeOf(5).name).toBe('(bought drill item priced saw tool)');
    expect(valuesOf(population, 6)).toEqual({ 'bought.name': "'b'", 'item.name': "'i'", sharp: '.F.' });
  });

  it('keeps by position what the schema does not declare', () => {
    const population = populationOf(
      "#1=SAW('a');#2=SAW('b',$,(1,2),3);#3=LASER(A(1),2);#4=(LASER(9)SAW(8)TOOL(.T.)TOOL(.F.));",
    );
    expect(valuesOf(population, 1)).toStrictEqual({ name: "'a'", sharp: undefined, _3: undefined, _4: undefined });
    expect(valuesOf(population, 2)).toEqual({ name: "'b'", sharp: '$', _3: '(1,2)', _4: '3' });
    expect(valuesOf(population, 3)).toEqual({ _1: 'A(1)', _2: '2' });
    expect(valuesOf(population, 4)).toStrictEqual({
      _laser_1: '9',
      _saw_1: '8',
      sharp: '.T.',
      '_tool.4_1': '.F.',
      name: undefined,
    });
    expect(population.types.map(({ unbound }) => unbound)).toEqual([false, true, true]);
  });
});

describe('a population', () => {
  it('has extents that span subtypes, by instance number', () => {
    const population = populationOf("#30=SAW('',$);#20=DRILL('',.T.);#10=SAW('',$);#15=PART('',());");
    const ids = (name: string) => Array.from(population.extent(entity(name)), (index) => population.idOf(index));
    expect([ids('tool'), ids('saw'), ids('note')]).toEqual([[10, 20, 30], [10, 30], []]);
    expect(population.count(entity('item'))).toBe(4);
  });

  it('knows the users of an instance, but not through a misfit', () => {
    const population = populationOf(
      "#5=RACK((#1,$,#1));#1=SAW('',$);#2=PART('',(#99,#1));#3=PART(#1,(#1,7));#4=LASER(#1);#6=NOTE(#2);",
    );
    const { starts, users, slots } = population.reverseIndex();
    expect([[...starts], [...users], [...slots]]).toEqual([
      [0, 3, 4, 4, 4, 4, 4],
      [1, 4, 4, 5],
      [1, 0, 0, 0],
    ]);
  });

  it.each([
    ['STAMP(\'too long\',"0FF",1,.U.)', 'fits fits fits fits'],
    ["STAMP(1,'a',1.,.X.)", 'misfit misfit misfit misfit'],
    ['STAMP($,*,@1)', 'unset misfit misfit unset'],
    ["SAW(LABEL('a'),.U.,1)", 'misfit misfit misfit'],
    ['BLANK(*,(#1,#1,#1))', 'unset fits'],
    ["BLANK('a',(#1,#99))", 'misfit dangling'],
    ["PART('a',(#99,$))", 'fits misfit'],
    ['GRID(1,((1,2.),()))', 'fits fits'],
    ['GRID(1,(1.))', 'fits misfit'],
    ['RACK(($,#1))', 'fits'],
    ['NOTE(#99)', 'misfit'],
    ['NOTE(FINISH(.SHINY.))', 'fits'],
    ['NOTE(ESTIMATE(GAP(1.)))', 'fits'],
    ['NOTE(AMOUNT(GAP(1.)))', 'misfit'],
    ['NOTE(PAIR(1))', 'misfit'],
    ['NOTE(1.)', 'misfit'],
    ["DISTANCE_NOTE(LABEL('a'))", 'fits'],
  ])('tells what fits in %s', (record, fits) => {
    const population = populationOf(`#1=${record};`);
    const { slots } = population.typeOf(0);
    expect(slots.map((slot) => population.fits(slot, population.tokenOf(0, slot))).join(' ')).toBe(fits);
  });
});
