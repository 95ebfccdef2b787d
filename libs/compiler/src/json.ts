import type { Schema } from '#express';

/** What a compiled expression returned, as the JSON of `eval`. A node is given as its labels and properties. */
export function jsonOf(schema: Schema, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((member) => jsonOf(schema, member));
  if (typeof value === 'bigint') return Number(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value !== 'object' || value === null) return value;

  const { _type: type, ...slots } = value as Record<string, unknown>;
  if (typeof type !== 'string') {
    if ('_tag' in slots || '_low' in slots) return jsonOf(schema, slots._value ?? slots._items ?? null);
    return `#${(slots.properties as { _id: number })._id}`;
  }
  const entities = type.split(' ').flatMap((name) => schema.entities.get(name)?.lineage ?? []);
  const set = Object.entries(slots).filter(([, slot]) => slot !== null);
  return {
    _entities: [...new Set(entities.map(({ name }) => name))].sort(),
    ...Object.fromEntries(set.map(([name, slot]) => [name, jsonOf(schema, slot)])),
  };
}
