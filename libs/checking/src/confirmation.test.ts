import { expect, it } from 'vitest';
import { Judge } from '#evaluator';
import { loadSchema } from '#express';
import { readExchangeFile } from '#part21';
import { bind } from '#population';
import { confirm } from './confirmation.js';
import { WORKSHOP, workshopFile } from './workshop.fixture.js';

it("words Cypher's violations, drops the undecided ones, and lets a disagreement stand", () => {
  const schema = loadSchema(WORKSHOP);
  const bytes = workshopFile(["#1=PART('nut',0.);", "#2=PART('bolt','heavy');", "#3=PART('pin',1.);"]);
  const judge = new Judge(schema, bind(readExchangeFile(bytes, { fileName: 'shop.stp' }), schema));
  const rule = schema.rules.find(({ name }) => name === 'mass.wr1')!;
  expect(confirm(judge, rule, [1, 2, 3], Infinity)).toEqual({
    violations: [
      { instance: 1, message: "#1 part 'nut': in mass, of type mass, SELF > 0 is FALSE, where SELF is 0" },
      { instance: 3, message: '#3 violates mass.wr1' },
    ],
    undecided: [2],
  });
});
