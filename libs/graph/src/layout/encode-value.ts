import type { Parameter } from '#part21';
import { formOfTyped, type Form } from './forms.js';
import type { SlotNames } from './names.js';
import { encodeScalar, isOfOneKind, scalarAsString, type Property, type Scalar } from './scalars.js';

/** A reference, and its place among the leaves of an aggregate, from 1; 0 when it stands alone. */
export type Link = readonly [id: number, position: number];

export interface StoredValue {
  readonly properties: ReadonlyMap<string, Property>;
  readonly links: readonly Link[];
}

type Properties = Map<string, Property>;

/** The properties that docs/graph.md gives a value, or undefined when it has no row for it. */
export function propertiesOf(value: Parameter, form: Form, names: SlotNames): Properties | undefined {
  const properties: Properties = new Map();
  if (value?.kind !== 'typed') return addUntyped(properties, value, form, names) ? properties : undefined;
  properties.set(names.typeOf, value.type);
  const stored = addUntyped(properties, value.value, formOfTyped(form, value.type), names);
  return stored && !properties.has(names.types) ? properties : undefined;
}

/** The references in a value, dangling or not. */
export function linksOf(value: Parameter): Link[] {
  while (value?.kind === 'typed') value = value.value;
  if (value?.kind === 'reference') return [[value.id, 0]];
  const links: Link[] = [];
  let position = 0;
  const visit = (member: Parameter): void => {
    if (member?.kind === 'list') return member.items.forEach(visit);
    position++;
    if (member?.kind === 'reference') links.push([member.id, position]);
    else if (member?.kind === 'typed') for (const [id] of linksOf(member)) links.push([id, position]);
  };
  if (value?.kind === 'list') visit(value);
  return links;
}

function addUntyped(properties: Properties, value: Parameter, form: Form, names: SlotNames): boolean {
  if (value?.kind === 'reference') return true;
  if (value?.kind === 'list') return addAggregate(properties, value.items, form, names);
  const scalar = encodeScalar(value, form.leaf);
  if (scalar !== undefined) properties.set(names.value, scalar);
  return scalar !== undefined;
}

function addAggregate(properties: Properties, items: readonly Parameter[], form: Form, names: SlotNames): boolean {
  const depth = form.depth ?? depthOf(items);
  let leaves = items;
  for (let level = depth - 1; level > 0; level--) {
    const inner: Parameter[] = [];
    const offsets = [0n];
    for (const row of leaves) {
      if (row?.kind !== 'list') return false;
      for (const member of row.items) inner.push(member);
      offsets.push(BigInt(inner.length));
    }
    properties.set(names.offsets(level), offsets);
    leaves = inner;
  }
  if (!holdsInstances(form, leaves)) return addPlain(properties, leaves, form, names);
  properties.set(names.size, BigInt(leaves.length));
  if (leaves.every((leaf) => leaf?.kind === 'reference')) return true;
  return depth === 1 && addTypedMembers(properties, leaves, form, names);
}

function depthOf(items: readonly Parameter[]): number {
  return items[0]?.kind === 'list' ? 1 + depthOf(items[0].items) : 1;
}

function holdsInstances({ leaf }: Form, [first]: readonly Parameter[]): boolean {
  if (leaf === 'any') return first?.kind === 'reference' || first?.kind === 'typed';
  return leaf === 'entity' || leaf === 'select';
}

function addPlain(properties: Properties, leaves: readonly Parameter[], form: Form, names: SlotNames): boolean {
  const values: Scalar[] = [];
  if (!pushScalars(values, leaves, form)) return false;
  const numeric = (value: Scalar): boolean => typeof value === 'number' || typeof value === 'bigint';
  if (isOfOneKind(values)) properties.set(names.value, values);
  else if (values.every(numeric)) properties.set(names.value, values.map(Number));
  return properties.has(names.value);
}

function addTypedMembers(properties: Properties, members: readonly Parameter[], form: Form, names: SlotNames): boolean {
  const types: string[] = [];
  const values: Scalar[] = [];
  const starts = [0n];
  for (const member of members) {
    if (member?.kind === 'typed') {
      const inner = formOfTyped(form, member.type);
      if ((inner.depth ?? 0) > 1) return false;
      if (!pushScalars(values, member.value?.kind === 'list' ? member.value.items : [member.value], inner))
        return false;
    } else if (member?.kind !== 'reference') {
      return false;
    }
    types.push(member.kind === 'typed' ? member.type : '');
    starts.push(BigInt(values.length));
  }
  properties.set(names.types, types);
  properties.set(names.value, isOfOneKind(values) ? values : values.map(scalarAsString));
  properties.set(names.starts, starts);
  return true;
}

function pushScalars(values: Scalar[], items: readonly Parameter[], { leaf }: Form): boolean {
  for (const item of items) {
    const scalar = encodeScalar(item, leaf);
    if (scalar === undefined) return false;
    values.push(scalar);
  }
  return true;
}
