import type { Schema } from '#express';
import type { Repository, Revision } from '#repository';

/** Says which schema is meant in a form that can be sent to a thread: the catalog's, or the one a revision is bound to. */
export type SchemaSource = { readonly name: string } | { readonly revision: Revision; readonly asPublished?: boolean };

export async function loadSchemaOf(source: SchemaSource, repository: Repository): Promise<Schema> {
  if ('name' in source) return repository.catalog.named(source.name);
  return repository.schemaOf(source.revision, { asPublished: source.asPublished });
}

export const keyOfSource = (source: SchemaSource): string =>
  'name' in source ? `named ${source.name}` : `${source.revision.schemaDigest} ${source.asPublished ?? false}`;
