import { Token } from '#part21';
import type { Population } from '#population';

const WAITING = 1;
const USED = 2;

/**
 * The instances, each right after those that it refers to. Cut anywhere, such an order leaves most references inside
 * one piece, however the file numbers its instances, and a relationship inside a batch costs no index look-up.
 */
export function writeOrderOf(population: Population, hasNode?: Uint8Array): Int32Array {
  const { size, tape } = population;
  const { roots } = population.file;
  const state = hasNode ? hasNode.slice() : new Uint8Array(size).fill(WAITING);
  for (let token = 0; token < tape.kinds.length; token++) {
    if (tape.kinds[token] === Token.Reference && state[tape.data[token]]) state[tape.data[token]] = USED;
  }
  const order = new Int32Array(size);
  let length = 0;
  // For each instance on the path: its index, its next token, and its end.
  const path: number[] = [];
  const enter = (index: number): void => {
    state[index] = 0;
    path.push(index, roots[index], tape.next(roots[index]));
  };
  const walk = (root: number): void => {
    for (enter(root); path.length > 0;) {
      const top = path.length - 3;
      let token = path[top + 1];
      while (token < path[top + 2] && (tape.kinds[token] !== Token.Reference || !state[tape.data[token]])) token++;
      path[top + 1] = token + 1;
      if (token < path[top + 2]) {
        enter(tape.data[token]);
      } else {
        order[length++] = path[top];
        path.length = top;
      }
    }
  };
  for (let index = 0; index < size; index++) if (state[index] === WAITING) walk(index);
  // What is left is used only from a cycle, or by instances without a node.
  for (let index = 0; index < size; index++) if (state[index]) walk(index);
  return order.subarray(0, length);
}
