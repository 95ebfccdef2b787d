import { ArgsType, Field, Int, ObjectType } from '@nestjs/graphql';
import { Length } from 'class-validator';
import type { Entity } from '#express';
import type { Kind } from '#population';
import { connectionType } from '../graphql/connection.js';
import { enumOf } from '../graphql/enum-of.js';
import { IsSchemaName } from '../names.js';
import { SearchArgs } from '../populations/population.models.js';
import type { SchemaSource } from './schema-source.js';

export const KINDS: Kind[] = ['where', 'type', 'global', 'unique', 'inverse', 'attribute', 'instance', 'header'];
export const RuleKind = enumOf('RuleKind', KINDS);
export const Engine = enumOf('Engine', ['cypher', 'memory']);
export const AttributeKind = enumOf('AttributeKind', ['explicit', 'derived', 'inverse']);

@ObjectType('Schema')
export class SchemaModel {
  @Field(() => String) name!: string;
  source!: SchemaSource;
}
export const SchemaConnection = connectionType(SchemaModel, 'Schema');

@ObjectType('Entity')
export class EntityModel {
  @Field(() => String) name!: string;
  @Field(() => Boolean) abstract!: boolean;
  @Field(() => [String], { description: 'The direct ones.' }) supertypes!: string[];
  @Field(() => [String], { description: 'The direct ones.' }) subtypes!: string[];
  entity!: Entity;
  source!: SchemaSource;
}
export const EntityConnection = connectionType(EntityModel, 'Entity');

@ObjectType('AttributeDeclaration')
export class AttributeDeclarationModel {
  @Field(() => String) name!: string;
  @Field(() => AttributeKind) kind!: string;
  @Field(() => String, { description: 'The entity that declares it.' }) entity!: string;
  @Field(() => String, { description: 'As EXPRESS. A bound that is computed shows as `*`.' }) type!: string;
  @Field(() => Boolean) optional!: boolean;
}
export const AttributeDeclarationConnection = connectionType(AttributeDeclarationModel, 'AttributeDeclaration');

@ObjectType('Rule')
export class RuleModel {
  @Field(() => String, { description: '`declaration.label`.' }) name!: string;
  @Field(() => RuleKind) kind!: Kind;
  @Field(() => String) express!: string;
  @Field(() => Int, { nullable: true, description: "In the schema's file." }) line?: number;
  /** Absent for a rule that a user brought to one check. */
  source?: SchemaSource;
}
export const RuleConnection = connectionType(RuleModel, 'Rule');

@ArgsType()
export class SchemaArgs {
  @Field(() => String) @IsSchemaName() name!: string;
}

@ArgsType()
export class NameArgs {
  @Field(() => String) @Length(1, 500) name!: string;
}

@ArgsType()
export class RuleFilterArgs extends SearchArgs {
  @Field(() => RuleKind, { nullable: true }) kind?: Kind | null;
}
