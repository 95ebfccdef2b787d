import type { Problem } from '#problem';
import type { Revision } from '#repository';
import type { Product } from '../model.js';

/** A product definition: one node of the graph of assemblies, however often it is used. */
export interface Definition {
  readonly revision: Revision;
  readonly instance: number;
  /** One object per product, shared by its definitions. */
  readonly product: Product;
  /** It is no part unless an assembly uses it. */
  readonly auxiliary: boolean;
  readonly components: Use[];
  readonly usedIn: Use[];
  /** The definition in another file that this one stands for. */
  standsFor?: Definition;
}

/** All the usages of one component in one assembly that are measured in one unit. */
export interface Use {
  readonly assembly: Definition;
  /** What the usages refer to. It is in the assembly's population. */
  readonly local: Definition;
  /** `local`, or what that stands for. */
  component: Definition;
  readonly quantity: number;
  readonly unit?: string;
  /** Ascending. */
  readonly usages: readonly number[];
}

/** The definitions of one revision. */
export interface AssemblyFile {
  readonly revision: Revision;
  readonly definitions: ReadonlyMap<number, Definition>;
  readonly warnings: Problem[];
}

/** What nothing in the file uses. A lone part is one. */
export function rootsOf({ definitions }: AssemblyFile): Definition[] {
  const all = [...definitions.values()];
  const used = new Set(all.flatMap(({ components }) => components.map(({ local }) => local)));
  const assembled = new Set(all.filter((it) => used.has(it) || it.components.length > 0).map((it) => it.product));
  const lone = new Set<Product>();
  return all.filter((definition) => {
    if (used.has(definition)) return false;
    if (definition.components.length > 0) return true;
    // A further view of a product, such as one for analysis, is not one more part.
    if (definition.auxiliary || assembled.has(definition.product) || lone.has(definition.product)) return false;
    lone.add(definition.product);
    return true;
  });
}

export function resolved(definition: Definition): Definition {
  return definition.standsFor ?? definition;
}

export function describe({ id, name, instance }: Product): string {
  return `'${id.trim() === '' || id === name ? name : `${id} ${name}`.trim()}' (#${instance})`;
}

export function nameOf({ name, revision }: Revision): string {
  return `${name}@${revision}`;
}

/** The first few instance numbers, for a message. */
export function listed(instances: readonly number[]): string {
  const shown = instances.slice(0, 5).map((instance) => `#${instance}`);
  return shown.join(', ') + (instances.length > shown.length ? ` and ${instances.length - shown.length} more` : '');
}
