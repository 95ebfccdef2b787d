import { applyDecorators } from '@nestjs/common';
import { IsString, Length, Matches } from 'class-validator';

/** `name` or `name@2`. The repository decides what a name may hold; this keeps out what is plainly none. */
export const IsPopulation = (): PropertyDecorator => applyDecorators(IsString(), Length(1, 1_000));

export const IsInstanceNumber = (): PropertyDecorator =>
  Matches(/^\d{1,16}$/, { message: '$property must be an instance number, such as 751' });

/** On the command line a schema may also be a path. A client must not make the server read its files. */
export const IsSchemaName = (): PropertyDecorator =>
  Matches(/^[a-z][\w-]{0,199}$/i, { message: "$property must be a schema's name" });

/** Matching takes time to the power of a glob's stars, and a filter is matched on the main thread. */
export const IsRuleFilter = (): PropertyDecorator =>
  Matches(/^(?!(?:[^*]*\*){5})[\w.!*?-]{1,200}$/, {
    message: "$property must be a rule's name, with ? for any character and up to four * for any run of them",
  });
