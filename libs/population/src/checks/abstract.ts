import type { InstanceType } from '../model.js';
import { listed } from '../wording.js';
import type { Context, Fault } from './context.js';

export function checkAbstract({ population }: Context, type: InstanceType): Fault[] {
  if (type.unbound) return [];
  const constraints = population.schema.subtypeConstraints.filter(({ abstract }) => abstract);
  return type.entities
    .filter((entity) => entity.abstract || constraints.some((constraint) => constraint.entity === entity))
    .filter(({ subtypes }) => !subtypes.some((subtype) => type.is(subtype)))
    .map(({ name, subtypes }) => {
      const choice =
        subtypes.length > 0
          ? `: ${listed(
              subtypes.map((subtype) => subtype.name),
              'or',
            )}`
          : '';
      return {
        rule: `${name}.abstract`,
        message: `${name} is abstract, so the instance must be of a subtype${choice}`,
      };
    });
}
