import { parseParameter, type InstanceRecord, type Parameter } from '#part21';
import { StepgraphError } from '#problem';
import type { Link, StoredValue } from './encode-value.js';
import { formOfTyped, type Form, type TypeLayout } from './forms.js';
import { namesOf, PARAMETER_COUNTS, type SlotNames } from './names.js';
import { decodeScalar, type Property, type Scalar } from './scalars.js';

/** A node as read with `bigints`. */
export interface StoredNode {
  readonly properties: Readonly<Record<string, Property>>;
  /** Its outgoing relationships: the slot's key in any letter case, `position`, and the target's `_id`. */
  readonly links: readonly (readonly [key: string, position: bigint | null, id: bigint])[];
}

/** The instance that a node and its relationships stand for. */
export function decodeInstance(node: StoredNode, layout: TypeLayout): InstanceRecord {
  const properties = new Map(Object.entries(node.properties));
  const id = Number(properties.get('_id'));
  const counts = properties.get(PARAMETER_COUNTS) as readonly bigint[] | undefined;
  const linksByKey = new Map<string, Link[]>();
  for (const [key, position, target] of node.links) {
    const links = linksByKey.get(key.toLowerCase()) ?? [];
    if (links.push([Number(target), Number(position)]) === 1) linksByKey.set(key.toLowerCase(), links);
  }
  const records = layout.records.map(({ keyword, count, slots }, place) => ({
    keyword,
    parameters: slots.slice(0, counts ? Number(counts[place]) : count).map((slot): Parameter => {
      const names = namesOf(slot.key);
      const raw = properties.get(names.raw);
      if (raw !== undefined) return parseParameter(raw as string);
      const value = decodeValue({ properties, links: linksByKey.get(slot.key) ?? [] }, slot, names);
      if (value === undefined) throw damaged(id, slot.key);
      return value === null && slot.derived ? { kind: 'derived' } : value;
    }),
  }));
  return { id, complex: layout.complex, records };
}

/** Null when nothing is stored, and undefined when a member of an aggregate is missing. */
export function decodeValue(stored: StoredValue, form: Form, names: SlotNames): Parameter | undefined {
  const type = stored.properties.get(names.typeOf) as string | undefined;
  if (type === undefined) return decodeUntyped(stored, form, names);
  const value = decodeUntyped(stored, formOfTyped(form, type), names);
  return value && { kind: 'typed', type, value };
}

function decodeUntyped(stored: StoredValue, form: Form, names: SlotNames): Parameter | undefined {
  const { properties, links } = stored;
  if (properties.has(names.size)) {
    const members = decodeMembers(stored, form, names);
    return members.includes(null) ? undefined : nest(members, stored, names);
  }
  const value = properties.get(names.value);
  if (value === undefined) return links.length > 0 ? { kind: 'reference', id: links[0][0] } : null;
  if (typeof value !== 'object') return decodeScalar(value, form.leaf);
  const leaves = value.map((scalar) => decodeScalar(scalar, form.leaf));
  return nest(leaves, stored, names);
}

function decodeMembers({ properties, links }: StoredValue, form: Form, names: SlotNames): Parameter[] {
  const members = new Array<Parameter>(Number(properties.get(names.size))).fill(null);
  for (const [id, position] of links) members[position - 1] = { kind: 'reference', id };
  const types = (properties.get(names.types) ?? []) as readonly string[];
  const values = properties.get(names.value) as readonly Scalar[];
  const starts = properties.get(names.starts) as readonly bigint[];
  types.forEach((type, place) => {
    if (type === '') return;
    const { leaf, depth } = formOfTyped(form, type);
    const own = values.slice(Number(starts[place]), Number(starts[place + 1]));
    const items = own.map((scalar) => decodeScalar(scalar, leaf));
    members[place] = { kind: 'typed', type, value: depth || items.length !== 1 ? { kind: 'list', items } : items[0] };
  });
  return members;
}

function nest(leaves: Parameter[], { properties }: StoredValue, names: SlotNames): Parameter {
  let items = leaves;
  for (let level = 1; properties.has(names.offsets(level)); level++) {
    const offsets = (properties.get(names.offsets(level)) as readonly bigint[]).map(Number);
    const inner = items;
    items = offsets.slice(1).map((end, row) => ({ kind: 'list', items: inner.slice(offsets[row], end) }));
  }
  return { kind: 'list', items };
}

function damaged(id: number, key: string): StepgraphError {
  const message = `The graph lacks a member of '${key}' of #${id}. It was changed or deleted while it was read.`;
  return new StepgraphError('GRAPH_DAMAGED', message, 'environment');
}
