import { expect, test } from 'vitest';
import { loadSchema } from '#express';
import { readExchangeFile } from '#part21';
import { bind } from '#population';
import { fileOf } from '../../../graph/src/layout/layout.fixture.js';
import { writeOrderOf } from './write-order.js';

function orderOf(data: string, hasNode?: Uint8Array): number[] {
  const population = bind(readExchangeFile(Buffer.from(fileOf(data))), loadSchema('SCHEMA none; END_SCHEMA;'));
  return Array.from(writeOrderOf(population, hasNode), (index) => population.idOf(index));
}

test('an instance comes right after what it uses, however the file is numbered', () => {
  expect(orderOf('#1=P();#2=P();#3=P();#4=P();#5=L((#1,#3));#6=L(T(#2),#4,#1);')).toEqual([1, 3, 5, 2, 4, 6]);
});

test('instances on a cycle come once', () => {
  expect(orderOf('#1=A(#2);#2=A(#1,#2,#9);#3=A();')).toEqual([3, 2, 1]);
});

test('instances without a node are left out, and what only they use is not', () => {
  expect(orderOf('#1=A(#2);#2=A(#3);#3=A();', Uint8Array.of(1, 0, 1))).toEqual([1, 3]);
});

test('a long chain needs no deep stack', () => {
  const chain = Array.from({ length: 50_000 }, (_, place) => `#${place + 1}=A(#${place + 2});`);
  expect(orderOf(chain.join('\n')).slice(0, 2)).toEqual([50_000, 49_999]);
});
