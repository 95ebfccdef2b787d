import { Token } from '#part21';
import type { Population, ReverseIndex } from './model.js';

type Visit = (target: number, user: number, slot: number) => void;

/** Visits, by ascending user, every reference that USEDIN sees. */
function eachUse(population: Population, visit: Visit): void {
  const { tape } = population;
  const { kinds, data } = tape;
  const tokens: number[] = [];
  for (let user = 0; user < population.size; user++) {
    population.tokensOf(user, tokens);
    for (const slot of population.typeOf(user).slots) {
      const first = tokens[slot.index];
      if (first < 0) continue;
      const end = tape.next(first);
      let token = first;
      while (token < end && kinds[token] !== Token.Reference) token++;
      if (token === end || population.fits(slot, first) === 'misfit') continue;
      for (; token < end; token++) if (kinds[token] === Token.Reference) visit(data[token], user, slot.index);
    }
  }
}

export function buildReverseIndex(population: Population): ReverseIndex {
  // Counts are kept two places up, so that filling moves each start down into its own place.
  const starts = new Int32Array(population.size + 2);
  eachUse(population, (target) => starts[target + 2]++);
  for (let index = 2; index < starts.length; index++) starts[index] += starts[index - 1];
  const users = new Int32Array(starts[starts.length - 1]);
  const slots = new Int32Array(users.length);
  eachUse(population, (target, user, slot) => {
    const place = starts[target + 1]++;
    users[place] = user;
    slots[place] = slot;
  });
  return { starts: starts.subarray(0, population.size + 1), users, slots };
}
