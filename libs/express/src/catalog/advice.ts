/** Tells users how to get a schema that is not installed. */
import type { Problem } from '#problem';
import type { Schema } from '../model.js';
import { installableSchemas, type InstallableSchema } from './published.js';
import { familyOf, plainName, spellingsFor } from './spellings.js';

/** A sentence that tells how to get the schema of that spelling. */
export function howToGet(spelling: string, edition?: InstallableSchema): string {
  const installable = edition ?? installableSchemas.find(({ name }) => name === familyOf(spelling)?.name);
  const command = installable ? `stepgraph schema install ${installable.name}` : 'stepgraph schema add FILE.exp';
  return `Get the full schema with '${command}'`;
}

/** Nothing while the built-in schema knows every entity that the file uses. */
export function standInWarning(fileSchemas: readonly string[], builtIn: Schema, used: ReadonlySet<string>): Problem[] {
  const unknown = [...used].filter((keyword) => !builtIn.entities.has(keyword));
  if (unknown.length === 0) return [];
  const wanted = spellingsFor(fileSchemas).findLast((spelling) => familyOf(spelling)) ?? '';
  const examples = unknown.slice(0, 3).join(', ') + (unknown.length > 3 ? ', …' : '');
  const message =
    `${plainName(fileSchemas[0] ?? '') || "this file's schema"} is not installed, and the built-in ${builtIn.name} ` +
    `lacks ${unknown.length} of the entities used (${examples}). ` +
    `Their instances are stored by position and not checked. ${howToGet(wanted)}`;
  return [{ code: 'SCHEMA_NOT_INSTALLED', message }];
}
