import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EDITION_3, anyParameter, anyPopulation, read, written } from './file.fixture.js';
import { exchangeFileOf, newFrame, parseParameter, printParameter } from './index.js';

const frame = newFrame({ schema: 'test', name: "Bob's", time: new Date('2020-02-03T04:05:06.789Z') });

describe('the writer', () => {
  it('gives any population back when it is read again', async () => {
    const property = fc.asyncProperty(anyPopulation, async (instances) => {
      const text = await written(exchangeFileOf(frame, instances));
      expect(text).toMatch(/^[ -~\n]*$/);
      const file = read(text);
      expect([...file.instances()]).toEqual(instances.toSorted((a, b) => a.id - b.id));
      expect(file.warnings).toEqual([]);
    });
    await fc.assert(property, { seed: 21, numRuns: 300 });
  });

  it('gives any parameter back', () => {
    const property = fc.property(
      anyParameter,
      (value) => void expect(parseParameter(printParameter(value))).toEqual(value),
    );
    fc.assert(property, { seed: 22, numRuns: 3000 });
  });

  it('reads every real as the nearest double', () => {
    const digits = fc.stringMatching(/^-?\d{1,9}\.\d{0,14}(E[+-]?[0-2]?\d)?$/);
    const property = fc.property(
      digits,
      (text) => void expect(parseParameter(text)).toEqual({ kind: 'real', value: Number(text) }),
    );
    fc.assert(property, { seed: 23, numRuns: 5000 });
  });

  it.each([
    [-0, '-0.'],
    [1, '1.'],
    [1e21, '1.E+21'],
    [5e-324, '5.E-324'],
    [1.5e-7, '1.5E-7'],
    [0.1 + 0.2, '0.30000000000000004'],
  ])('writes %d as %s', (value, text) => {
    expect(printParameter({ kind: 'real', value })).toBe(text);
    expect(parseParameter(text)).toEqual({ kind: 'real', value });
  });

  it('keeps the header, anchors, references, data sections and signatures', async () => {
    expect(await written(read(EDITION_3))).toBe(EDITION_3);
  });

  it('makes a header for a new population', () => {
    expect(frame.header).toEqual([
      "FILE_DESCRIPTION((''),'2;1')",
      "FILE_NAME('Bob''s','2020-02-03T04:05:06Z',(''),(''),'stepgraph','','')",
      "FILE_SCHEMA(('TEST'))",
    ]);
  });

  it('refuses what would not read back', () => {
    expect(() => printParameter({ kind: 'real', value: NaN })).toThrow("the real NaN can't be written");
    expect(() => printParameter({ kind: 'integer', value: 1.5 })).toThrow("the integer 1.5 can't be written");
    expect(() => printParameter({ kind: 'enumeration', value: 'a.);#2=b(.c' })).toThrow("can't be written");
    expect(() => parseParameter('1,2')).toThrow("value:1:2: expected the end of the value, found ','");
  });
});
