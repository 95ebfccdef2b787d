/** Inserts a `convert` node where the declared type of a destination changes the value that goes into it. */
import type { AggregateType, DefinedType, Type } from '../model.js';
import { referenceTo } from '../scope.js';
import type { Conversion, Expression } from '../tree.js';
import { baseOf, isAggregate } from '../types.js';
import { aggregateOf, NOTHING, sameBound } from './type-algebra.js';

const DEEPEST = 8;

/** `tagging` is off where nothing can ask for the type of the value. */
export function convert(operand: Expression, type: Type, tagging = true, depth = 0): Expression {
  if (operand.type === type || operand.type === NOTHING || operand.kind === 'invalid') return operand;
  const target = baseOf(type);
  if (isAggregate(target)) return depth < DEEPEST ? convertAggregate(operand, type, target, tagging, depth) : operand;
  const open = target.kind === 'select' || (target.kind === 'generic' && !target.entityOnly);
  const tag = open && tagging ? tagOf(operand.type) : undefined;
  return tag ? { kind: 'convert', type, operand, tag, text: operand.text } : operand;
}

/** An instance knows its entities, and the value of a select has its tag already. */
function tagOf(type: Type): DefinedType | undefined {
  const { kind } = baseOf(type);
  return type.kind === 'defined' && kind !== 'select' && kind !== 'entity' && kind !== 'generic' ? type : undefined;
}

function convertAggregate(
  given: Expression,
  type: Type,
  target: AggregateType,
  tagging: boolean,
  depth: number,
): Expression {
  const source = aggregateOf(given.type);
  if (!source) return given;
  const member = (value: Expression): Expression => convert(value, target.element, tagging, depth + 1);
  let operand = given;
  let members: Conversion['members'];
  if (given.kind === 'aggregate') {
    const converted = given.members.map((old) => ({ ...old, value: member(old.value) }));
    if (converted.some(({ value }, index) => value !== given.members[index].value)) {
      operand = { ...given, type: { kind: 'aggregate', element: target.element }, members: converted };
    }
  } else {
    const variable = { name: 'member', type: source.element };
    const value = member(referenceTo(variable));
    if (value.kind !== 'variable') members = { variable, value };
  }
  const reshaped = changesShape(operand, source, target);
  if (!reshaped && !members) return operand;
  const low = target.kind === 'array' && target.low ? { low: target.low } : {};
  return {
    kind: 'convert',
    type: resultType(type, source, members),
    operand,
    text: given.text,
    ...(reshaped ? { aggregate: target.kind, ...low } : {}),
    ...(members ? { members } : {}),
  };
}

/** `SET OF GENERIC` says less about the members than their source does. */
function resultType(type: Type, source: AggregateType, members: Conversion['members']): Type {
  if (members || !isAggregate(type) || type.element.kind !== 'generic' || source.element === NOTHING) return type;
  return source.element.kind === 'entity' ? { ...type, element: source.element } : type;
}

function changesShape(operand: Expression, source: AggregateType, target: AggregateType): boolean {
  switch (target.kind) {
    case 'aggregate':
      return false;
    case 'array':
      return source.kind !== 'array' || (target.low !== undefined && !sameBound(source.low, target.low));
    case 'set':
      return source.kind !== 'set' && !hasNoDuplicates(operand);
    default:
      return source.kind === 'array' || (source.kind === 'aggregate' && operand.kind !== 'aggregate');
  }
}

function hasNoDuplicates(operand: Expression): boolean {
  if (operand.kind !== 'aggregate' || operand.members.some(({ repeat }) => repeat)) return false;
  const values = operand.members.map(({ value }) => (value.kind === 'literal' ? value.value : undefined));
  return values.length < 2 || (!values.includes(undefined) && new Set(values).size === values.length);
}
