import { registerEnumType } from '@nestjs/graphql';

/** A GraphQL enum over the strings that the libraries use: `where` is `WHERE`. */
export function enumOf(name: string, values: readonly string[], description?: string): object {
  const members = Object.fromEntries(values.map((value) => [value.toUpperCase(), value]));
  registerEnumType(members, { name, description });
  return members;
}
