import type { Instances } from '../instances/instances.js';
import { Stored } from '../values/values.js';
import { quoted } from './wording.js';

/** From a usage to its product: usage, definition, version, product. */
const STEPS_TO_PRODUCT = 3;

function textIn(instances: Instances, instance: Stored, name: string): string | undefined {
  const slot = instance.type.slots.find(({ attribute }) => attribute?.name === name);
  const value = slot && instances.read(instance, slot);
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

/** Its id and its name, as far as it has them. */
function labelOf(instances: Instances, instance: Stored): string {
  const [first, second] = new Set(['id', 'name'].flatMap((name) => textIn(instances, instance, name) ?? []));
  return first === undefined ? '' : ` ${quoted(first)}${second === undefined ? '' : ` (${quoted(second)})`}`;
}

function referencesOf(instances: Instances, instance: Stored): [string, Stored][] {
  return instance.type.slots.flatMap((slot): [string, Stored][] => {
    const target = instances.read(instance, slot);
    return target instanceof Stored ? [[slot.key, target]] : [];
  });
}

function productBehind(instances: Instances, instance: Stored, steps: number): Stored | undefined {
  if (instance.type.entities.some(({ name }) => name === 'product')) return instance;
  for (const [, target] of steps > 1 ? referencesOf(instances, instance) : []) {
    const product = productBehind(instances, target, steps - 1);
    if (product) return product;
  }
  return undefined;
}

/** What a finding is about, in words that someone without the file at hand can use: the type, names and products. */
export function subjectOf(instances: Instances, instance: Stored): string {
  const products = referencesOf(instances, instance).flatMap(([key, target]) => {
    const product = productBehind(instances, target, STEPS_TO_PRODUCT);
    return product
      ? `${key} is of product${labelOf(instances, product) || ` #${instances.population.idOf(product.index)}`}`
      : [];
  });
  const whose = products.length > 0 ? `, whose ${products.join(' and whose ')}` : '';
  return `#${instances.population.idOf(instance.index)} ${instance.type.name}${labelOf(instances, instance)}${whose}`;
}
