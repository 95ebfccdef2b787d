import { baseOf, isAggregate } from '#express';
import type { Attribute, AttributeAccess, DerivedAttribute, GroupAccess, InverseAttribute, Role } from '#express';
import type { InstanceType } from '#population';
import { asKind } from '../values/aggregates.js';
import { remembering } from '../routines/call-stack.js';
import { runWith } from '../machine.js';
import type { Code, Machine } from '../machine.js';
import { Aggregate, Constructed, Stored, UNDECIDED, Undecided } from '../values/values.js';
import { isInstance, isOf, isUntyped, openAggregate } from '../values/values.js';
import type { Plain, Value } from '../values/values.js';

type Instance = Stored | Constructed;
type Users = (target: Plain) => Aggregate | Undecided;

const NO_USERS = new Aggregate('bag', []);
const ANY_ROLE = {};

/** USEDIN for one role, or for all. */
export function usersIn(machine: Machine, role: Role | undefined): Users {
  const byEntity = machine.partFor(role?.attribute ?? ANY_ROLE, () => new Map<unknown, Users>());
  let users = byEntity.get(role?.entity);
  if (!users) {
    let lookUp: ((instance: Stored) => Aggregate | Undecided) | undefined;
    users = (target) => {
      if (target instanceof Stored) return (lookUp ??= machine.instances?.usersIn(role))?.(target) ?? NO_USERS;
      return target instanceof Undecided ? openAggregate(NO_USERS) : NO_USERS;
    };
    byEntity.set(role?.entity, users);
  }
  return users;
}

function derivation(machine: Machine, attribute: DerivedAttribute): (instance: Instance) => Value {
  const self = machine.cell(attribute.entity.self);
  let code: Code | undefined;
  const derive = (instance: Value): Value => runWith(self, instance, (code ??= machine.compile(attribute.expression)));
  const remembered = remembering(machine.stack, (args) => derive(args[0]));
  return (instance) => (instance instanceof Stored ? remembered([instance]) : derive(instance));
}

function inversion(machine: Machine, attribute: InverseAttribute): (instance: Instance) => Value {
  const users = usersIn(machine, attribute.role);
  const base = baseOf(attribute.type);
  if (!isAggregate(base)) {
    return (instance) => {
      const found = users(instance);
      return found instanceof Undecided ? UNDECIDED : found.size > 0 ? found.buffer[0] : null;
    };
  }
  // In one role each user stands once, so a bag of users is a set as it is.
  const kept = new WeakMap<Aggregate, Aggregate>();
  const relabel = (found: Aggregate): Aggregate => {
    if (found.size < 2) return asKind(found, base.kind);
    const relabelled = kept.get(found) ?? new Aggregate(base.kind, found.buffer, 1, found.size);
    if (found.size > 16) kept.set(found, relabelled);
    return relabelled;
  };
  return (instance) => {
    const found = users(instance);
    return found instanceof Undecided
      ? new Undecided(found.known && relabel(found.known), found.least, found.most)
      : relabel(found);
  };
}

/** The function that reads a derived or an inverse attribute. */
export function computedReader(
  machine: Machine,
  attribute: DerivedAttribute | InverseAttribute,
): (instance: Instance) => Value {
  return machine.partFor(attribute, () =>
    attribute.kind === 'derived' ? derivation(machine, attribute) : inversion(machine, attribute),
  );
}

function storedReader(machine: Machine, sources: readonly Attribute[], type: InstanceType): (from: Stored) => Value {
  if (type.unbound && !type.complex) return () => machine.doubt;
  const source = sources.find(({ entity }) => type.is(entity));
  if (source && source.kind !== 'explicit') return computedReader(machine, source);
  const slot = source && type.slotOf(source);
  const { instances } = machine;
  if (slot?.derived) return computedReader(machine, slot.derived);
  return slot && instances ? (instance) => instances.read(instance, slot) : () => null;
}

/** The function that reads the first of `sources` that its argument has. */
export function attributeReader(machine: Machine, sources: readonly Attribute[]): (target: Plain) => Value {
  const readers = new Map<InstanceType, (from: Stored) => Value>();
  return (target) => {
    if (target instanceof Stored) {
      let read = readers.get(target.type);
      if (!read) readers.set(target.type, (read = storedReader(machine, sources, target.type)));
      return read(target);
    }
    if (!(target instanceof Constructed)) return target instanceof Undecided ? UNDECIDED : null;
    for (const source of sources) {
      if (!target.entities.has(source.entity)) continue;
      return source.kind === 'explicit' ? (target.slots.get(source) ?? null) : computedReader(machine, source)(target);
    }
    return null;
  };
}

export function compileAttribute(machine: Machine, node: AttributeAccess): Code {
  const target = machine.compilePlain(node.target);
  const read = attributeReader(machine, node.sources);
  return () => read(target());
}

export function compileGroup(machine: Machine, node: GroupAccess): Code {
  const target = machine.compilePlain(node.target);
  const { entity } = node;
  return () => {
    const value = target();
    if (!isInstance(value)) return value instanceof Undecided ? UNDECIDED : null;
    return isOf(value, entity) ? value : isUntyped(value) ? machine.doubt : null;
  };
}
