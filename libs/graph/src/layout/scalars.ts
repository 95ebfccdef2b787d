import type { Parameter } from '#part21';
import type { Leaf } from './forms.js';

/** A bigint is stored as an integer, and a number as a float. */
export type Scalar = string | number | bigint | boolean;
export type Property = Scalar | readonly Scalar[];

/** UTF-8, in which Neo4j keeps strings, has no form for half a surrogate pair. */
const LONE_SURROGATES = /\p{Surrogate}/gu;

export function isStorable(text: string): boolean {
  return text === '' || text.search(LONE_SURROGATES) < 0;
}

export function encodeItem(item: string, leaf: Leaf): Scalar {
  if (leaf === 'enumeration') return item;
  if (item === 't' || item === 'f') return item === 't';
  return item === 'u' ? 'UNKNOWN' : item;
}

/** Undefined for a value that is not plain. */
export function encodeScalar(value: Parameter, leaf: Leaf): Scalar | undefined {
  switch (value?.kind) {
    case 'real':
    case 'binary':
      return value.value;
    case 'string':
      return value.value.replace(LONE_SURROGATES, '\ufffd');
    case 'integer': {
      const integer = BigInt(value.text ?? value.value);
      return BigInt.asIntN(64, integer) === integer ? integer : value.value;
    }
    case 'enumeration':
      return encodeItem(value.value, leaf);
    default:
      return undefined;
  }
}

export function decodeScalar(stored: Scalar, leaf: Leaf): Parameter {
  if (typeof stored === 'number') return { kind: 'real', value: stored };
  if (typeof stored === 'boolean') return { kind: 'enumeration', value: stored ? 't' : 'f' };
  if (typeof stored === 'bigint') {
    const value = Number(stored);
    return Number.isSafeInteger(value) ? { kind: 'integer', value } : { kind: 'integer', value, text: String(stored) };
  }
  switch (leaf) {
    case 'enumeration':
    case 'binary':
      return { kind: leaf, value: stored };
    // In a list of several kinds, numbers and booleans are strings too.
    case 'number':
      return decodeScalar(/^-?\d+$/.test(stored) ? BigInt(stored) : Number(stored), leaf);
    case 'logical':
      return { kind: 'enumeration', value: stored[0].toLowerCase() };
    default:
      return { kind: 'string', value: stored };
  }
}

export function isOfOneKind(values: readonly Scalar[]): boolean {
  return values.every((value) => typeof value === typeof values[0]);
}

/** A text that Cypher's `toFloat`, `toInteger` and `toBoolean` read, and that tells a real from an integer. */
export function scalarAsString(value: Scalar): string {
  if (typeof value !== 'number') return String(value);
  if (Object.is(value, -0)) return '-0.0';
  return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}
