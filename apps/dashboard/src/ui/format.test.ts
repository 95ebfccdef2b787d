import { expect, it } from 'vitest';
import { formatBytes, formatProbability, withUnit } from './format.js';

it('shows a probability as 0 or 1 only when it is', () => {
  const shown = [0, 7.619853e-24, 0.171875, 1 - 2e-9, 1].map(formatProbability);
  expect(shown).toEqual(['0', '7.61985e-24', '0.171875', '1 − 2e-9', '1']);
});

it('hides the noise of arithmetic, but no digit of a count', () => {
  expect([withUnit(0.1 * 3, 'm'), withUnit(2 ** 44)]).toEqual(['0.3 m', '17,592,186,044,416']);
});

it('chooses the unit of a size after rounding', () => {
  expect([0, 999, 47_640, 999_999].map(formatBytes)).toEqual(['0 B', '999 B', '47.6 kB', '1 MB']);
});
