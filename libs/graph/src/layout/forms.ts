import { baseOf, isAggregate, type BaseType, type Type } from '#express';
import type { InstanceType, Slot } from '#population';

/** `any` is the leaf of a slot that is known by position only. */
export type Leaf = 'number' | 'string' | 'binary' | 'enumeration' | 'logical' | 'entity' | 'select' | 'any';

/** What a stored value does not tell about itself, such as whether a string is an enumeration item. */
export interface Form {
  readonly leaf: Leaf;
  /** How many aggregates are around the leaves. Absent for none. */
  readonly depth?: number;
  /** The forms of a select's typed values, by type name. */
  readonly types?: Readonly<Record<string, Form>>;
}

export interface SlotLayout extends Form {
  readonly key: string;
  /** Nothing stored means `*`, and not `$`. */
  readonly derived?: true;
}

export interface RecordLayout {
  readonly keyword: string;
  /** How many parameters an instance has, unless its `_parameters` says otherwise. */
  readonly count: number;
  readonly slots: readonly SlotLayout[];
}

/** All that decoding needs of a schema. It is stored as JSON in `InstanceType.layout`. */
export interface TypeLayout {
  readonly complex: boolean;
  readonly records: readonly RecordLayout[];
}

const ANY: Form = { leaf: 'any' };
/** A type may be defined as an aggregate of itself. */
const DEEPEST = 64;

export function layoutOf(type: InstanceType): TypeLayout {
  return {
    complex: type.complex,
    records: type.records.map(({ keyword, entity, declared, slots }) => ({
      keyword,
      count: entity ? declared : slots.length,
      slots: slots.map(slotLayoutOf),
    })),
  };
}

/** Its entities, their supertypes, and the keywords that the schema lacks. */
export function entityNamesOf(type: InstanceType): string[] {
  return [...new Set([...type.entities.map(({ name }) => name), ...type.records.map(({ keyword }) => keyword)])];
}

export function labelsOf(type: InstanceType): string[] {
  return ['Instance', ...entityNamesOf(type), ...(type.unbound ? ['Unbound'] : [])];
}

/** The form of what a typed value wraps. */
export function formOfTyped({ types }: Form, name: string): Form {
  return types && Object.hasOwn(types, name) ? types[name] : ANY;
}

function slotLayoutOf({ key, attribute, derived }: Slot): SlotLayout {
  return { key, ...(attribute ? formOf(attribute.type, true) : ANY), ...(derived ? { derived: true } : {}) };
}

function formOf(type: Type, withTypes: boolean): Form {
  let base = baseOf(type);
  let depth = 0;
  for (; isAggregate(base) && depth < DEEPEST; depth++) base = baseOf(base.element);
  const types = withTypes && base.kind === 'select' ? base.types : [];
  return {
    leaf: leafOf(base),
    ...(depth > 0 ? { depth } : {}),
    ...(types.length > 0 ? { types: Object.fromEntries(types.map((type) => [type.name, formOf(type, false)])) } : {}),
  };
}

function leafOf({ kind }: BaseType): Leaf {
  switch (kind) {
    case 'integer':
    case 'real':
    case 'number':
      return 'number';
    case 'boolean':
    case 'logical':
      return 'logical';
    case 'string':
    case 'binary':
    case 'enumeration':
    case 'entity':
      return kind;
    default:
      return 'select';
  }
}
