import { applyDecorators, type Type as Class } from '@nestjs/common';
import { Field, Float, ID, type ReturnTypeFunc } from '@nestjs/graphql';
import { Type } from 'class-transformer';
import { ArrayMaxSize, IsNumber, IsOptional, Length, Matches, MaxLength, ValidateNested } from 'class-validator';

export const MAX_BATCH = 5_000;
const MAX_MEMBERS = 1_000;
const MAX_NAME = 1_000;
const MAX_TEXT = 20_000;

interface Options {
  readonly optional?: boolean;
  readonly description?: string;
}

/** An input field with its checks. */
function input(
  type: ReturnTypeFunc,
  { optional, description }: Options,
  ...checks: PropertyDecorator[]
): PropertyDecorator {
  return applyDecorators(
    Field(type, { nullable: optional, description }),
    ...(optional ? [IsOptional()] : []),
    ...checks,
  );
}

export const optional = (description?: string): Options => ({ optional: true, description });

export const NameField = (options: Options = {}): PropertyDecorator =>
  input(() => String, options, Length(1, MAX_NAME), Matches(/\S/, { message: '$property must not be blank' }));

export const TextField = (options: Options = {}): PropertyDecorator =>
  input(() => String, options, MaxLength(MAX_TEXT));

export const IdField = (options: Options = {}): PropertyDecorator => input(() => ID, options, Length(1, 2 * MAX_NAME));

export const NumberField = (options: Options = {}): PropertyDecorator => input(() => Float, options, IsNumber());

/** An enumeration or a Boolean, which GraphQL itself has checked. */
export const ChoiceField = (type: object, options: Options = {}): PropertyDecorator =>
  input(() => type, options, IsOptional());

export const ListField = (type: object, options: Options = {}): PropertyDecorator =>
  input(() => [type], options, ArrayMaxSize(MAX_MEMBERS), Length(1, 2 * MAX_NAME, { each: true }));

export const NestedField = (type: Class, options: Options = {}): PropertyDecorator =>
  input(
    () => type,
    options,
    ValidateNested(),
    Type(() => type),
  );

export const NestedListField = (type: Class, options: Options = {}, most = MAX_MEMBERS): PropertyDecorator =>
  input(
    () => [type],
    options,
    ArrayMaxSize(most),
    ValidateNested({ each: true }),
    Type(() => type),
  );

/** An output field that may be null. */
export const Nullable = (type: object, description?: string): PropertyDecorator =>
  Field(() => type, { nullable: true, description });
