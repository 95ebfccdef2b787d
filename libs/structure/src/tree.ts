import { StepgraphError } from '#problem';
import type { Definition } from './assemblies/definition.js';
import { withoutNoise } from './assemblies/hierarchy.js';
import type { BomNode } from './model.js';

const MAX_NODES = 200_000;
/** JSON readers and writers recurse. */
const MAX_LEVELS = 500;

export function expandTree(roots: readonly Definition[], depth = Infinity, maxNodes = MAX_NODES): BomNode[] {
  let nodes = 0;
  const expand = (definition: Definition, quantity: number, unit: string | undefined, level: number): BomNode => {
    if (++nodes > maxNodes) throw tooLarge(`more than ${maxNodes.toLocaleString('en-US')} lines`);
    if (level > MAX_LEVELS) throw tooLarge(`more than ${MAX_LEVELS} levels`);
    const { product, components } = definition;
    const line = { product, quantity: withoutNoise(quantity), ...(unit === undefined ? {} : { unit }) };
    if (level >= depth && components.length > 0) return { ...line, children: [], omitted: components.length };
    return { ...line, children: components.map((use) => expand(use.component, use.quantity, use.unit, level + 1)) };
  };
  return roots.map((root) => expand(root, 1, undefined, 0));
}

function tooLarge(size: string): StepgraphError {
  const advice = 'Ask for the rolled-up parts alone (--parts), or for the top levels (--depth).';
  return new StepgraphError('TREE_TOO_LARGE', `The expanded tree has ${size}. ${advice}`);
}
