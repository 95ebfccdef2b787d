import type { Condition } from './condition.js';
import { variableName } from './expression.js';
import { Logic } from './logic.js';
import type { Operator } from './truth.js';

export interface Tree extends Condition {
  readonly operands: readonly Tree[];
}

let count = 0;

function condition(name: string, rest: Partial<Tree>): Tree {
  const identity = { id: `test@1#${++count}`, population: 'test', revision: 1, instance: String(count) };
  return { ...identity, name, kind: 'WORDS', operandIds: [], operands: [], parameters: [], ...rest };
}

/** `units` names the parameters. An empty unit is none. */
export function formula(expression: string, units: Record<string, string>): Tree {
  const parameters = Object.entries(units).map(([name, unit]) => ({
    ...condition(name, {}),
    variable: variableName(name),
    ...(unit && { unit, type: 'NUMBER' as const }),
  }));
  return condition(expression, { kind: 'EXPRESSION', expression, parameters });
}

export const words = (name: string): Tree => condition(name, {});

export function combined(operator: Operator, ...operands: Tree[]): Tree {
  return condition(operator, { kind: 'COMBINATION', operator, operands, operandIds: operands.map(({ id }) => id) });
}

export function logicOf(root: Tree): Logic {
  const all = new Set([root]);
  for (const part of all) for (const operand of part.operands) all.add(operand);
  return new Logic(root.id, new Map([...all].map((part) => [part.id, part])));
}
