import { describe, expect, it } from 'vitest';
import { convert } from './units.js';

describe('convert', () => {
  it.each([
    [200, 'kPa', 'bar', 2],
    [2000, 'mbar', 'bar', 2],
    [1, 'psi', 'Pa', 6894.7572931684],
    [32, '°F', '°C', 0],
    [212, 'degF', 'degC', 100],
    [-40, '°F', 'degC', -40],
    [98.6, '℉', '℃', 37],
    [0, '°C', 'K', 273.15],
    [273.15, 'K', 'degree Celsius', 0],
    [273.16, 'K', '°C', 0.01],
    [55, 'deg C', '°F', 131],
    [9, '°F/min', 'K/min', 5],
    [600000, 'min', 'h', 10000],
    [1, 'in', 'mm', 25.4],
    [3, 'ft', 'yd', 1],
    [250, 'µm', 'millimetre', 0.25],
    [1, 'm²', 'mm^2', 1e6],
    [36, 'km/h', 'm·s⁻¹', 10],
    [3000, 'rpm', '1/s', 50],
    [2, 'kNm', 'N.m', 2000],
    [15, '%', 'ratio', 0.15],
    [4.7, 'kΩ', 'ohm', 4700],
    [180, '°', 'rad', 3.1415926535898],
    [2.0000000000000004, 'bar', 'bar', 2.0000000000000004],
  ])('gives %d %s in %s as %d', (value, from, to, expected) => {
    expect(convert(value, from, to)).toBe(expected);
  });

  it('keeps a reading on a threshold on it, through any temperature scale', () => {
    for (let tenths = -2730; tenths <= 5000; tenths += 3) {
      expect(convert((tenths * 18 + 3200) / 100, '°F', '°C')).toBe(tenths / 10);
      expect(convert(tenths / 10, '°C', '°F')).toBe((tenths * 18 + 3200) / 100);
    }
  });

  it('refuses to convert between different quantities', () => {
    expect(() => convert(1, 'kg', 'bar')).toThrow('kg cannot be converted to bar');
    expect(() => convert(1, 'C', '°C')).toThrow('cannot be converted');
  });

  it.each(['', 'bars of soap', '2 bar', 'constructor', 'm^'])('refuses the unit %j', (unit) => {
    expect(() => convert(1, unit, 'bar')).toThrow('is not a known unit');
  });
});
