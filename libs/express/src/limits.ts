/** Each is well above what published schemas need; docs/schemas.md states them. */
export const schemaLimits = {
  /** Of one file, and of all the texts of one schema together. */
  bytes: 32 * 1024 * 1024,
  /** Parentheses, statements, aggregate types and routines inside each other. */
  nesting: 150,
  /** Operators and qualifiers applied one to the result of the other. */
  chain: 500,
  /** Supertypes above an entity, and types defined by one another. */
  ancestry: 150,
} as const;
