import { Token } from '#part21';
import { ABSENT, type InstanceType, type Kind, type Population, type StructuralOptions } from '../model.js';
import { checkAbstract } from './abstract.js';
import { checkAttributeCount } from './attribute-count.js';
import { SlotChecks } from './attribute-value.js';
import { checkComplexRecords } from './complex-records.js';
import type { Context, Fault } from './context.js';
import { checkDangling } from './dangling-reference.js';
import { checkSubtypeConstraints } from './subtype-constraint.js';
import { checkUnknownEntities } from './unknown-entity.js';

/** These depend on the keywords alone, so they run once per type. */
const TYPE_CHECKS: readonly ((context: Context, type: InstanceType) => Fault[])[] = [
  checkUnknownEntities,
  checkComplexRecords,
  checkAbstract,
  checkSubtypeConstraints,
];

/** Reports the faults of all instances, by ascending instance number. */
export function checkInstances(
  population: Population,
  options: StructuralOptions,
  report: (index: number, kind: Kind, fault: Fault) => void,
): void {
  const context: Context = { ...options, population, index: 0, entity: undefined };
  const slotChecks = new SlotChecks(context);
  const plans = population.types.map((type) => ({
    type,
    faults: TYPE_CHECKS.flatMap((check) => check(context, type)),
    checks: type.slots.map((slot) => slotChecks.of(type, slot)),
  }));
  const anyDangling = population.tape.kinds.includes(Token.Dangling);
  const tokens: number[] = [];

  for (let index = 0; index < population.size; index++) {
    const { type, faults, checks } = plans[population.typeIndexes[index]];
    context.index = index;
    population.tokensOf(index, tokens);
    for (const fault of faults) report(index, 'instance', fault);
    for (const record of type.records) {
      const fault = checkAttributeCount(type, record, tokens);
      if (fault) report(index, 'attribute', fault);
    }
    for (let slot = 0; slot < checks.length; slot++) {
      const token = tokens[slot];
      if (token === ABSENT) continue;
      const dangling = anyDangling && checkDangling(population, type, type.slots[slot], token);
      if (dangling) report(index, 'attribute', dangling);
      const fault = checks[slot]?.(token);
      if (fault) report(index, 'attribute', fault);
    }
  }
}
