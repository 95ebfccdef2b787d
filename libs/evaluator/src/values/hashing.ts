import { Aggregate, Bits, Constructed, Item, Stored, Tagged, Undecided } from './values.js';
import type { Value } from './values.js';

/** Hashes are cut to what V8 keeps as a small integer, since those are the fast keys of a Map. */
const SMALL = 0x3fffffff;

export function mix(seed: number, part: number): number {
  const spread = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + part;
  return Math.imul(spread ^ (spread >>> 13), 0x297a2d39) & SMALL;
}

function hashText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash & SMALL;
}

/** Equal for values that are equal by `:=:`, in whatever order their members stand. */
export function hashOf(value: Value): number {
  if (value instanceof Stored) return value.index;
  if (typeof value === 'number') return Number.isInteger(value) ? value & SMALL : hashText(String(value));
  if (typeof value === 'string') return hashText(value);
  if (value instanceof Aggregate) return (value.hash ??= sumOf(value.members()));
  if (value instanceof Tagged) return hashOf(value.value);
  if (value instanceof Item) return hashText(value.name);
  if (value instanceof Bits) return hashText(value.bits);
  if (value instanceof Constructed) return sumOf(value.slots.values());
  return value === true ? 1 : 0;
}

function sumOf(values: Iterable<Value>): number {
  let sum = 0;
  for (const value of values) sum = (sum + mix(1, hashOf(value))) & SMALL;
  return sum;
}

export function hashAll(values: readonly Value[]): number {
  let hash = values.length > 0 ? hashOf(values[0]) : 0;
  for (let at = 1; at < values.length; at++) hash = mix(hash, hashOf(values[at]));
  return hash;
}

/** No expression can tell the two apart. */
export function identical(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || a instanceof Stored) return false;
  if (a instanceof Aggregate && b instanceof Aggregate) {
    if (a.size !== b.size || a.kind !== b.kind || a.low !== b.low) return false;
    for (let at = 0; at < a.size; at++) if (!identical(a.buffer[at], b.buffer[at])) return false;
    return true;
  }
  if (a instanceof Tagged && b instanceof Tagged) return a.tag === b.tag && identical(a.value, b.value);
  if (a instanceof Item && b instanceof Item) return a.name === b.name;
  if (a instanceof Bits && b instanceof Bits) return a.bits === b.bits;
  if (a instanceof Undecided && b instanceof Undecided) {
    return a.least === b.least && a.most === b.most && identical(a.known ?? null, b.known ?? null);
  }
  if (a instanceof Constructed && b instanceof Constructed) {
    if (a.slots.size !== b.slots.size || a.entities.size !== b.entities.size) return false;
    return (
      [...a.entities].every((entity) => b.entities.has(entity)) &&
      [...a.slots].every(([attribute, value]) => identical(value, b.slots.get(attribute) ?? null))
    );
  }
  return false;
}
