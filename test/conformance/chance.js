/** Picks one of some options. A linear congruential generator, so a seed gives the same picks on any machine. */
export function chooser(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (options) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return options[Math.floor((state / 2 ** 32) * options.length)];
  };
}
