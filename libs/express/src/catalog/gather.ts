/** Collects the texts that a schema is linked from. */
import { basename } from 'node:path';
import { entryOf } from '../lazy.js';
import { interfacedNames, mainSchemaOf } from '../load.js';
import { parseSchemas } from '../parser/declarations.js';
import { Source } from '../parser/source.js';
import type { SchemaSyntax } from '../parser/syntax.js';
import { readSchemaText } from './schema-files.js';

export interface Gathered {
  readonly texts: readonly string[];
  readonly files: readonly string[];
  /** No schema that it interfaces is missing. */
  readonly complete: boolean;
  /** So that linking need not parse them again. */
  readonly parsed: readonly SchemaSyntax[];
}

/** `name` is which schema of the file is meant, and `locate` finds the file of one that it interfaces. */
export function gather(file: string, name: string | undefined, locate: (name: string) => string | undefined): Gathered {
  const byFile = new Map<string, SchemaSyntax[]>();
  const schemasIn = (path: string): SchemaSyntax[] =>
    entryOf(byFile, path, () => parseSchemas(new Source(readSchemaText(path), basename(path))));
  const root = schemasIn(file).find((schema) => schema.name === name) ?? mainSchemaOf(schemasIn(file));
  const found = new Map([[root.name, { schema: root, path: file }]]);
  let complete = true;
  for (const { schema: user, path: near } of found.values()) {
    for (const needed of interfacedNames(user).filter((other) => !found.has(other))) {
      const named = (schema: SchemaSyntax): boolean => schema.name === needed;
      const path = schemasIn(near).some(named) ? near : locate(needed);
      const schema = path === undefined ? undefined : schemasIn(path).find(named);
      if (schema) found.set(needed, { schema, path: path! });
      else complete = false;
    }
  }
  const parts = [...found.values()];
  return {
    texts: parts.map(({ schema, path }) => (schemasIn(path).length > 1 ? alone(schema) : schema.source.text)),
    files: parts.map(({ path }) => path),
    parsed: parts.map(({ schema }) => schema),
    complete,
  };
}

/** One schema of a file that holds several, on the lines that it has there. */
function alone(schema: SchemaSyntax): string {
  return '\n'.repeat(schema.source.locate(schema.start).line - 1) + schema.source.slice(schema);
}
