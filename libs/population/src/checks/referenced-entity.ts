import type { Entity } from '#express';
import { Token } from '#part21';
import { describeValue } from '../wording.js';
import { type Context, type ValueCheck, valueFault } from './context.js';

/**
 * A reference must lead to an instance of one of `entities`. What the schema lacks might be a subtype of one, and a
 * dangling reference has a check of its own.
 */
export function referenceCheck({ population }: Context, entities: readonly Entity[], demand: string): ValueCheck {
  const { tape, types, typeIndexes } = population;
  const allowed: (boolean | undefined)[] = new Array(types.length);
  return (token) => {
    if (tape.kinds[token] !== Token.Reference) return undefined;
    const target = typeIndexes[tape.data[token]];
    if ((allowed[target] ??= types[target].unbound || entities.some((entity) => types[target].is(entity)))) {
      return undefined;
    }
    return valueFault(`is ${describeValue(population, token)}, ${demand}`);
  };
}
