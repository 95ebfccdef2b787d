import { describe, expect, it } from 'vitest';
import { partsCsv, placementsCsv, treeCsv } from './csv.js';

const product = (name: string) => ({ id: 'P', name, instance: '7', population: 'cart', revision: 1 });

describe('CSV', () => {
  it.each([
    ['=1+1', "'=1+1"],
    [' @SUM(A1)', "' @SUM(A1)"],
    ['-x', "'-x"],
    ['a;=1', '"a;=1"'],
    ['a, "b"', '"a, ""b"""'],
    ['\u001b[2J', '\ufffd[2J'],
  ])('keeps %j as text', (name, field) => {
    expect(partsCsv([{ ...product(name), quantity: 2 }])).toBe(
      `id,name,instance,population,quantity,unit\nP,${field},7,cart,2,\n`,
    );
  });

  it('keeps a negative number as a number', () => {
    const matrix = [0, -1, 0, -5, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const text = placementsCsv([{ product: product('pin'), origin: [-5, 0, 0], matrix, path: ['1', '2'] }]);
    expect(text.split('\n')[1]).toBe('P,pin,7,cart,1 2,-5,0,0,0,-1,0,1,0,0,0,0,1');
  });

  it('indents a tree by a column of levels', () => {
    const cable = { product: product('cable'), quantity: 2.5, unit: 'm', children: [] };
    expect(treeCsv([{ product: product('top'), quantity: 1, children: [cable] }]).split('\n')).toEqual([
      'level,id,name,instance,population,quantity,unit',
      '0,P,top,7,cart,1,',
      '1,P,cable,7,cart,2.5,m',
      '',
    ]);
  });
});
