import type { Population } from '#population';
import { EvaluationError } from '../limits.js';
import { Aggregate, Bits, Constructed, Item, Stored, UNKNOWN, Undecided, plain } from './values.js';
import type { Value } from './values.js';

export type JsonValue = null | number | string | boolean | JsonValue[] | { [key: string]: JsonValue };

/** A few shared rows can stand for more values than memory holds. */
const MAX_VALUES = 20_000_000;

/** A stored instance is `"#12"`. A constructed one is an object of the slots that have a value, and `_entities`. */
export function jsonOf(root: Value, population: Population | undefined): JsonValue {
  let count = 0;
  const convert = (value: Value): JsonValue => {
    if (++count > MAX_VALUES) throw new EvaluationError(`its value has more than ${MAX_VALUES} parts`);
    const inner = plain(value);
    if (inner instanceof Undecided)
      throw new EvaluationError('it needs its own result, as on cyclic data, and never ends');
    if (inner instanceof Stored) return `#${population?.idOf(inner.index)}`;
    if (inner instanceof Aggregate) return inner.members().map(convert);
    if (inner instanceof Item) return inner.name;
    if (inner instanceof Bits) return inner.bits;
    if (inner instanceof Constructed) {
      const slots = [...inner.slots].map(([{ name, entity }, slot], _, all) => {
        const isShared = all.filter(([other]) => other.name === name).length > 1;
        return [isShared ? `${entity.name}.${name}` : name, convert(slot)];
      });
      return { _entities: [...inner.entities].map(({ name }) => name).sort(), ...Object.fromEntries(slots) };
    }
    // JSON has no negative zero.
    return inner === UNKNOWN ? 'UNKNOWN' : inner === 0 ? 0 : inner;
  };
  return convert(root);
}
