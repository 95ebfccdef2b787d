import type { InstanceType } from '../model.js';
import type { Context, Fault } from './context.js';

/** A user-defined entity, `!NAME`, is outside every schema by design. */
export function checkUnknownEntities({ population, partial }: Context, type: InstanceType): Fault[] {
  if (partial) return [];
  return type.records
    .filter(({ entity, keyword }) => !entity && !keyword.startsWith('!'))
    .map(({ keyword }) => ({
      rule: `${keyword}.unknown_entity`,
      message: `the schema ${population.schema.name} has no entity ${keyword}`,
    }));
}
