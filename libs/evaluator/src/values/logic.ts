import { UNDECIDED, UNKNOWN, Undecided, plain } from './values.js';
import type { Logical, Value } from './values.js';

export type Truth = Logical | Undecided;

export function truthOf(value: Value): Truth {
  if (typeof value === 'boolean') return value;
  const inner = plain(value);
  if (typeof inner === 'boolean') return inner;
  return inner instanceof Undecided ? UNDECIDED : UNKNOWN;
}

export function not(operand: Truth): Truth {
  return typeof operand === 'boolean' ? !operand : operand;
}

export function and(left: Truth, right: Truth): Truth {
  if (left === false || right === false) return false;
  if (left === true) return right;
  return right instanceof Undecided ? right : left;
}

export function or(left: Truth, right: Truth): Truth {
  if (left === true || right === true) return true;
  if (left === false) return right;
  return right instanceof Undecided ? right : left;
}

export function xor(left: Truth, right: Truth): Truth {
  if (left === UNKNOWN || right === UNKNOWN) return UNKNOWN;
  return typeof left === 'boolean' && typeof right === 'boolean' ? left !== right : UNDECIDED;
}
