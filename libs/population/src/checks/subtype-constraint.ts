import type { Entity, SubtypeConstraint, SupertypeExpression } from '#express';
import type { InstanceType } from '../model.js';
import { listed } from '../wording.js';
import type { Context, Fault } from './context.js';

const namesOf = (entities: readonly Entity[]): string[] => entities.map(({ name }) => name);

/** The entities of the instance that the expression mentions. */
function presentIn(expression: SupertypeExpression, type: InstanceType): Entity[] {
  if (expression.kind === 'entity') return type.is(expression) ? [expression] : [];
  return [...new Set(expression.operands.flatMap((operand) => presentIn(operand, type)))];
}

/**
 * Whether those entities are one of the combinations that the expression yields (ISO 10303-11, annex B). An entity may
 * be mentioned more than once, as in `ONEOF (a, b, a AND b)`. An unknown record may be what an AND still lacks.
 */
function yields(expression: SupertypeExpression, type: InstanceType): boolean {
  if (expression.kind === 'entity') return type.is(expression);
  const { kind, operands } = expression;
  const yielding = operands.filter((operand) => yields(operand, type));
  if (kind === 'and' && !type.unbound) return yielding.length === operands.length;
  const present = presentIn(expression, type).length;
  if (kind === 'oneof') return yielding.some((operand) => presentIn(operand, type).length === present);
  return present > 0 && presentIn({ kind, operands: yielding }, type).length === present;
}

/** The smallest part of a failed expression that explains it. */
function explain(expression: SupertypeExpression, type: InstanceType): string {
  const entities = presentIn(expression, type);
  const present = listed(namesOf(entities), 'and');
  if (expression.kind === 'entity') return present;
  // Under ONEOF, an operand is to blame only if it alone mentions them all.
  const least = expression.kind === 'oneof' ? entities.length : 1;
  const failed = expression.operands.find(
    (operand) => presentIn(operand, type).length >= least && !yields(operand, type),
  );
  if (failed) return explain(failed, type);
  if (expression.kind !== 'and') return `${present} exclude each other`;
  const absent = expression.operands.find((operand) => presentIn(operand, type).length === 0)!;
  const mentioned = (part: SupertypeExpression): Entity[] =>
    part.kind === 'entity' ? [part] : part.operands.flatMap(mentioned);
  return `${present} must be combined with ${listed(namesOf(mentioned(absent)), 'or')}`;
}

function faultsOf({ name, entity, expression, totalOver }: SubtypeConstraint, type: InstanceType): Fault[] {
  const faults: Fault[] = [];
  if (expression && presentIn(expression, type).length > 0 && !yields(expression, type)) {
    faults.push({ rule: `${name}.subtypes`, message: `as subtypes of ${entity.name}, ${explain(expression, type)}` });
  }
  if (totalOver.length > 0 && !type.unbound && !totalOver.some((subtype) => type.is(subtype))) {
    faults.push({
      rule: `${name}.total_over`,
      message: `every ${entity.name} must be ${listed(namesOf(totalOver), 'or')}`,
    });
  }
  return faults;
}

/** SUPERTYPE OF clauses and SUBTYPE_CONSTRAINT declarations. */
export function checkSubtypeConstraints({ population }: Context, type: InstanceType): Fault[] {
  return population.schema.subtypeConstraints
    .filter(({ entity }) => type.is(entity))
    .flatMap((constraint) => faultsOf(constraint, type));
}
