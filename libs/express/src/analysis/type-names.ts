/** The names by which TYPEOF and USEDIN know things at run time. */
import type { DefinedType, Role, Schema, Type } from '../model.js';
import { definitionsOf } from '../types.js';

/** What TYPEOF gives for each kind of simple value and aggregate. */
export const SIMPLE_NAMES: Readonly<Partial<Record<string, readonly string[]>>> = {
  integer: ['INTEGER', 'REAL', 'NUMBER'],
  real: ['REAL', 'NUMBER'],
  boolean: ['BOOLEAN', 'LOGICAL'],
  logical: ['LOGICAL'],
  string: ['STRING'],
  binary: ['BINARY'],
  array: ['ARRAY'],
  list: ['LIST'],
  set: ['SET'],
  bag: ['BAG'],
};

/** The defined types that a value of this type is of, when it is no instance. */
export function definedTypesOf(type: Type): DefinedType[] {
  return definitionsOf(type).flatMap((defined) => [defined, ...defined.selects]);
}

/** The role in `SCHEMA.ENTITY.ATTRIBUTE`. */
export function roleNamed(schema: Schema, text: string): Role | undefined {
  const [, entityName, name, ...rest] = text.toLowerCase().split('.');
  const entity = rest.length === 0 ? schema.entities.get(entityName) : undefined;
  const found = entity?.lineage.flatMap(({ explicit }) => explicit).findLast((attribute) => attribute.name === name);
  const attribute = found?.redeclares ?? found;
  return entity && attribute?.kind === 'explicit' ? { entity, attribute } : undefined;
}
