import type { Attribute, Combination, Construction, Entity } from '#express';
import type { Code, Machine } from '../machine.js';
import { Constructed, Stored, UNDECIDED, Undecided } from '../values/values.js';
import type { Plain, Value } from '../values/values.js';

type Entities = ReadonlySet<Entity>;

/** An instance in a form whose slots can be copied and changed. */
export function opened(machine: Machine, value: Plain): Plain {
  return value instanceof Stored ? machine.reader.copyOf(value) : value;
}

export function compileConstruction(machine: Machine, node: Construction): Code {
  const entities = machine.partFor(node.entity, (): Entities => new Set(node.entity.lineage));
  const values = node.values.map(({ attribute, value }) => ({
    attribute: attribute.redeclares ?? attribute,
    code: machine.compile(value),
  }));
  return () => {
    const slots = new Map<Attribute, Value>();
    for (const { attribute, code } of values) {
      const value = code();
      if (value instanceof Undecided) return UNDECIDED;
      if (value !== null) slots.set(attribute, value);
    }
    return new Constructed(entities, slots);
  };
}

export function compileCombination(machine: Machine, node: Combination): Code {
  const left = machine.compilePlain(node.left);
  const right = machine.compilePlain(node.right);
  // One operator nearly always joins the same two sets of entities.
  let last: { a: Entities; b: Entities; both: Entities } | undefined;
  return () => {
    const a = opened(machine, left());
    const b = opened(machine, right());
    if (a instanceof Undecided || b instanceof Undecided) return UNDECIDED;
    if (!(a instanceof Constructed && b instanceof Constructed)) return null;
    if (last?.a !== a.entities || last.b !== b.entities) {
      last = { a: a.entities, b: b.entities, both: new Set([...a.entities, ...b.entities]) };
    }
    const slots = new Map(a.slots);
    for (const [attribute, value] of b.slots) slots.set(attribute, value);
    return new Constructed(last.both, slots);
  };
}
