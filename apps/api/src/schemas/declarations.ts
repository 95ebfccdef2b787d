import { type Attribute, type Entity, type Expression, isAggregate, type Rule, type Type } from '#express';
import type { SchemaSource } from './schema-source.js';
import type { AttributeDeclarationModel, EntityModel, RuleModel } from './schema.models.js';

export function ruleModelOf({ name, kind, text, line }: Rule, source: SchemaSource): RuleModel {
  return { name, kind, express: text, line, source };
}

export function entityModelOf(entity: Entity, source: SchemaSource): EntityModel {
  const namesOf = (entities: readonly Entity[]): string[] => entities.map(({ name }) => name);
  const { name, abstract, supertypes, subtypes } = entity;
  return { name, abstract, supertypes: namesOf(supertypes), subtypes: namesOf(subtypes), entity, source };
}

export function declarationModelOf(attribute: Attribute): AttributeDeclarationModel {
  const { name, kind, entity, type } = attribute;
  return { name, kind, entity: entity.name, type: typeText(type), optional: kind === 'explicit' && attribute.optional };
}

function typeText(type: Type): string {
  if (type.kind === 'entity' || type.kind === 'defined') return type.name;
  if (type.kind === 'generic') return type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC';
  if (!isAggregate(type)) {
    return `${type.kind.toUpperCase()}${type.width ? `(${type.width})` : ''}${type.fixed ? ' FIXED' : ''}`;
  }
  const bounds = type.low || type.high ? ` [${boundText(type.low, '0')}:${boundText(type.high, '?')}]` : '';
  const flags = `${type.optional ? 'OPTIONAL ' : ''}${type.unique ? 'UNIQUE ' : ''}`;
  return `${type.kind.toUpperCase()}${bounds} OF ${flags}${typeText(type.element)}`;
}

function boundText(bound: Expression | undefined, absent: string): string {
  if (!bound) return absent;
  return bound.kind === 'literal' ? String(bound.value) : '*';
}
