/** A seeded source of whole numbers below a bound (mulberry32). */
export function randomNumbers(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

/** One to three changes of the kinds that transfers, editors and faulty exporters make. */
export function mutate(seed: Buffer, words: readonly string[], random: (bound: number) => number): Buffer {
  let text = seed.toString('latin1');
  for (let changes = 1 + random(3); changes > 0; changes--) {
    const at = random(text.length + 1);
    const word = words[random(words.length)];
    const splice = (length: number, inserted: string, from = at) =>
      text.slice(0, from) + inserted + text.slice(from + length);
    const elsewhere = random(text.length + 1);
    const swapToken = (replacement?: string) => {
      const tokens = [...text.matchAll(/'[^']*'|[#.]?\w[\w.]*|[$*]/g)];
      if (tokens.length === 0) return text;
      const token = tokens[random(tokens.length)];
      return splice(token[0].length, replacement ?? tokens[random(tokens.length)][0], token.index);
    };
    const mutations = [
      () => splice(1, String.fromCharCode(random(256))),
      () => splice(1 + random(12), ''),
      () => splice(0, word),
      () => splice(0, word.repeat(2 ** random(12))),
      () => splice(0, text.slice(elsewhere, elsewhere + random(80))),
      () => (random(4) === 0 ? text.slice(0, at) : text),
      () => swapToken(word),
      () => swapToken(),
      () => swapToken(),
    ];
    text = mutations[random(mutations.length)]();
  }
  return Buffer.from(text, 'latin1');
}
