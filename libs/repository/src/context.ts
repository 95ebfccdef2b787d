import type { SchemaCatalog } from '#express';
import type { Graph } from '#graph';
import type { Lanes } from './importing/lanes.js';
import type { SchemaTexts } from './storage/schema-texts.js';
import type { Workers } from './workers/workers.js';

/** What the operations of one repository share. */
export interface Context {
  readonly graph: Graph;
  readonly catalog: SchemaCatalog;
  readonly schemas: SchemaTexts;
  readonly workers: Workers;
  /** The connections over which all its imports write. */
  readonly lanes: Lanes;
}
