import * as Char from './characters.js';

const { DOT, MINUS, PLUS, ZERO, isDigit, isExponent } = Char;

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function parseInteger(bytes: Buffer, start: number): number {
  let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let value = 0;
  while (isDigit(bytes[at])) value = value * 10 + (bytes[at++] - ZERO);
  if (value > Number.MAX_SAFE_INTEGER) return Number(bytes.toString('latin1', start, at));
  // `0 - value` keeps -0 out of the integers.
  return bytes[start] === MINUS ? 0 - value : value;
}

/** The nearest double. One operation on two exact doubles rounds correctly; the rest is left to `Number`. */
export function parseReal(bytes: Buffer, start: number): number {
  let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let digits = 0;
  let exponent = 0;
  while (isDigit(bytes[at])) digits = digits * 10 + (bytes[at++] - ZERO);
  if (bytes[at] === DOT) {
    for (at++; isDigit(bytes[at]); exponent--) digits = digits * 10 + (bytes[at++] - ZERO);
  }
  if (isExponent(bytes[at])) {
    exponent += parseInteger(bytes, ++at);
    for (at++; isDigit(bytes[at]);) at++;
  }
  if (digits > Number.MAX_SAFE_INTEGER || exponent < -22 || exponent > 22) {
    const value = Number(bytes.toString('latin1', start, at));
    return Number.isFinite(value) ? value : Math.sign(value) * Number.MAX_VALUE;
  }
  const magnitude = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
  return bytes[start] === MINUS ? -magnitude : magnitude;
}

/** The shortest text that reads back as the same double. */
export function printReal(value: number): string {
  if (Object.is(value, -0)) return '-0.';
  const text = String(value);
  const exponent = text.indexOf('e');
  if (exponent < 0) return text.includes('.') ? text : `${text}.`;
  return `${text.slice(0, exponent)}${text.includes('.') ? '' : '.'}E${text.slice(exponent + 1)}`;
}
