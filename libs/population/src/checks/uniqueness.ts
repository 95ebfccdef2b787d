import type { AggregateType } from '#express';
import { type Tape, Token } from '#part21';
import { describeValue } from '../wording.js';
import { type Context, type ValueFault, valueFault } from './context.js';

/** Equal for values that are the same: references by the instance, numbers by their value. */
function keyOf(tape: Tape, token: number): number | string {
  switch (tape.kind(token)) {
    case Token.Reference:
      return tape.target(token);
    case Token.Integer:
    case Token.Real: {
      const number = tape.parameter(token);
      return `=${(number?.kind === 'integer' && number.text) || tape.number(token)}`;
    }
    case Token.Typed:
      return `${tape.name(token)}(${keyOf(tape, token + 1)})`;
    case Token.List: {
      const keys = [];
      for (let member = token + 1; member < tape.next(token); member = tape.next(member))
        keys.push(keyOf(tape, member));
      return `(${keys.join()})`;
    }
    default:
      return JSON.stringify(tape.parameter(token));
  }
}

export function checkUniqueness({ population }: Context, type: AggregateType, list: number): ValueFault | undefined {
  const { tape } = population;
  const places = new Map<number | string, number>();
  for (let member = list + 1, end = tape.next(list), place = 1; member < end; member = tape.next(member), place++) {
    if (tape.kinds[member] === Token.Unset) continue;
    const key = keyOf(tape, member);
    const first = places.get(key);
    if (first !== undefined) {
      const demand = type.kind === 'set' ? 'a SET has each only once' : 'its members must be UNIQUE';
      return valueFault(`has ${describeValue(population, member)} as members ${first} and ${place}, but ${demand}`);
    }
    places.set(key, place);
  }
  return undefined;
}
