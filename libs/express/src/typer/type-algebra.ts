/** Questions about static types: what values they may hold, and what two of them have in common. */
import type { AggregateType, DefinedType, Entity, GenericType, SimpleKind, SimpleType, Type } from '../model.js';
import type { Expression } from '../tree.js';
import { baseOf, definitionsOf, isAggregate, isSubtype } from '../types.js';

export const SIMPLE: Readonly<Record<SimpleKind, SimpleType>> = {
  integer: { kind: 'integer' },
  real: { kind: 'real' },
  number: { kind: 'number' },
  boolean: { kind: 'boolean' },
  logical: { kind: 'logical' },
  string: { kind: 'string' },
  binary: { kind: 'binary' },
};
export const GENERIC: GenericType = { kind: 'generic' };
export const ANY_ENTITY: GenericType = { kind: 'generic', entityOnly: true };
/** The type of `?` and of the members of `[]`, which gives way to any other. */
export const NOTHING: GenericType = { kind: 'generic' };

/** The kinds of value, as bits. */
export const Family = {
  number: 1,
  string: 2,
  binary: 4,
  logical: 8,
  enumeration: 16,
  entity: 32,
  aggregate: 64,
} as const;
const ANY_FAMILY = 127;

/** Types may contain themselves, so comparisons stop at this depth of aggregates. */
const DEEPEST = 8;

export function familiesOf(type: Type): number {
  const base = baseOf(type);
  switch (base.kind) {
    case 'integer':
    case 'real':
      return Family.number;
    case 'boolean':
      return Family.logical;
    case 'number':
    case 'logical':
    case 'string':
    case 'binary':
    case 'enumeration':
    case 'entity':
      return Family[base.kind];
    case 'generic':
      return base.entityOnly ? Family.entity : ANY_FAMILY;
    case 'select':
      // A select that nothing extends is empty, and says nothing about what its users meant it to hold.
      if (base.types.length === 0) return base.entities.length > 0 ? Family.entity : ANY_FAMILY;
      return base.types.reduce((all, member) => all | familiesOf(member), base.entities.length > 0 ? Family.entity : 0);
    default:
      return Family.aggregate;
  }
}

export function mayBe(type: Type, families: number): boolean {
  return (familiesOf(type) & families) !== 0;
}

/** The entities of which a value is at least one; absent when it may be any. */
export function entitiesOf(type: Type): readonly Entity[] | undefined {
  const base = baseOf(type);
  if (base.kind === 'generic') return undefined;
  if (base.kind === 'select') return base.entities.length + base.types.length > 0 ? base.entities : undefined;
  return base.kind === 'entity' ? [base] : [];
}

/** What a value of this type is when it is an aggregate. */
export function aggregateOf(type: Type): AggregateType | undefined {
  const base = baseOf(type);
  if (isAggregate(base)) return base;
  if (!mayBe(type, Family.aggregate)) return undefined;
  const members = base.kind === 'select' ? base.types.map(baseOf).filter(isAggregate) : [];
  return members.length > 0 ? (commonType(members) as AggregateType) : { kind: 'aggregate', element: GENERIC };
}

export function hasItem(type: Type, item: string): DefinedType | undefined {
  const base = baseOf(type);
  if (base.kind === 'select') return base.types.find((member) => hasItem(member, item));
  return base.kind === 'enumeration' && base.items.includes(item) ? (type as DefinedType) : undefined;
}

export function commonType(types: readonly Type[]): Type {
  return types.reduce((a, b) => join(a, b), NOTHING);
}

/** The narrowest type that we can name for a value of either. */
export function join(a: Type, b: Type, depth = 0): Type {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return b;
  const shared = definitionsOf(a).find((definition) => definitionsOf(b).includes(definition));
  if (shared) return shared;
  if (selects(a, b)) return a;
  if (selects(b, a)) return b;
  const [left, right] = [baseOf(a), baseOf(b)];
  if (isAggregate(left) && isAggregate(right)) return depth < DEEPEST ? joinAggregates(left, right, depth) : GENERIC;
  const family = familiesOf(a);
  if (family !== familiesOf(b)) return GENERIC;
  if (family === Family.entity)
    return commonSupertype([...(entitiesOf(a) ?? [undefined]), ...(entitiesOf(b) ?? [undefined])]);
  if (left.kind === right.kind && left.kind in SIMPLE) return SIMPLE[left.kind as SimpleKind];
  if (family === Family.number) return SIMPLE.number;
  if (family === Family.string) return SIMPLE.string;
  return family === Family.logical ? SIMPLE.logical : GENERIC;
}

function joinAggregates(a: AggregateType, b: AggregateType, depth: number): AggregateType {
  const kind = a.kind === b.kind ? a.kind : 'aggregate';
  const bounds = kind === 'aggregate' ? {} : { low: sameBound(a.low, b.low), high: sameBound(a.high, b.high) };
  const optional = a.optional || b.optional ? { optional: true } : {};
  return { kind, element: join(a.element, b.element, depth + 1), ...bounds, ...optional };
}

export function sameBound(a?: Expression, b?: Expression): Expression | undefined {
  if (a?.kind === 'literal' && b?.kind === 'literal') return a.value === b.value ? a : undefined;
  return a === b ? a : undefined;
}

function commonSupertype(entities: readonly (Entity | undefined)[]): Type {
  const covers = (ancestor: Entity): boolean => entities.every((entity) => entity && isSubtype(entity, ancestor));
  return entities[0]?.lineage.findLast(covers) ?? ANY_ENTITY;
}

/** Whether `type` is a select that takes every value of `member`. */
export function selects(type: Type, member: Type): boolean {
  const [select, base] = [baseOf(type), baseOf(member)];
  if (select.kind !== 'select') return false;
  const takes = (entity: Entity): boolean => entity.lineage.some((ancestor) => select.entities.includes(ancestor));
  if (base.kind === 'entity') return takes(base);
  if (base.kind !== 'select') return definitionsOf(member).some((definition) => select.types.includes(definition));
  return base.entities.every(takes) && base.types.every((inner) => select.types.includes(inner));
}

/** Whether some value is of both types, judged by its form alone: which entity it is shows only at run time. */
export function compatible(a: Type, b: Type, depth = 0): boolean {
  const shared = familiesOf(a) & familiesOf(b);
  if (shared !== Family.aggregate || depth === DEEPEST) return shared !== 0;
  return compatible(aggregateOf(a)!.element, aggregateOf(b)!.element, depth + 1);
}

/** How many aggregates a value surely is inside each other, and the type of what the innermost holds. */
export function nestingOf(type: Type): { depth: number; leaf: Type } {
  let [depth, leaf] = [0, type];
  for (; depth < DEEPEST && familiesOf(leaf) === Family.aggregate; depth++) leaf = aggregateOf(leaf)!.element;
  return { depth, leaf };
}

/** A type as it is outside the scope of its declaration, where bounds over that scope's variables mean nothing. */
export function withConstantBounds(type: Type): Type {
  if (!isAggregate(type)) return type;
  const [low, high] = [type.low, type.high].map((bound) => (bound?.kind === 'literal' ? bound : undefined));
  const element = withConstantBounds(type.element);
  return low === type.low && high === type.high && element === type.element ? type : { ...type, low, high, element };
}

export function describeType(type: Type): string {
  if (type.kind === 'entity' || type.kind === 'defined') return type.name;
  if (type.kind === 'generic') return type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC';
  return isAggregate(type) ? `${type.kind.toUpperCase()} OF ${describeType(type.element)}` : type.kind.toUpperCase();
}
