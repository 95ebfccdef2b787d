import { baseOf, definitionsOf, isAggregate } from '#express';
import type { DefinedType, Entity, Type } from '#express';
import { Aggregate, Tagged, plain } from '../values/values.js';
import type { Value } from '../values/values.js';

const held = new WeakMap<Type, ReadonlySet<DefinedType>>();

/** The defined types that a value of this type, or a member of it, can be of. */
export function typesHeldIn(root: Type): ReadonlySet<DefinedType> {
  let types = held.get(root);
  if (!types) {
    const found = new Set<DefinedType>();
    const reached = new Set([root]);
    for (const type of reached) {
      for (const defined of definitionsOf(type)) found.add(defined);
      const base = baseOf(type);
      for (const inner of isAggregate(base) ? [base.element] : base.kind === 'select' ? base.types : [])
        reached.add(inner);
    }
    held.set(root, (types = found));
  }
  return types;
}

/** The defined types whose rules apply to the explicit attributes of these entities. */
export function typesHeldBy(entities: Iterable<Entity>): Set<DefinedType> {
  const types = new Set<DefinedType>();
  for (const { explicit } of entities) {
    for (const { type } of explicit) for (const defined of typesHeldIn(type)) types.add(defined);
  }
  return types;
}

function isDefinedAs(type: Type, sought: DefinedType): boolean {
  let link: Type | DefinedType['underlying'] = type;
  while (link !== sought && link.kind === 'defined') link = link.underlying;
  return link === sought;
}

/** Visits the parts of a value that are of a defined type, by their declaration or by their tag. */
export function eachOfType(value: Value, declared: Type, sought: DefinedType, visit: (value: Value) => void): void {
  if (value === null) return;
  const type = value instanceof Tagged ? value.tag : declared;
  if (isDefinedAs(declared, sought) || isDefinedAs(type, sought)) visit(value);
  const inner = plain(value);
  if (!(inner instanceof Aggregate)) return;
  const base = baseOf(type);
  if (isAggregate(base)) for (const member of inner.members()) eachOfType(member, base.element, sought, visit);
}
