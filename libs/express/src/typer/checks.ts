/** Reports operands of the wrong type. The node is still built, since the tree gives it a meaning. */
import type { Type } from '../model.js';
import type { Scope } from '../scope.js';
import type { Expression } from '../tree.js';
import { compatible, describeType, Family, mayBe } from './type-algebra.js';

export function describe(operand: Expression): string {
  const text = operand.text?.replace(/\s+/g, ' ') ?? 'this';
  return `${text.length > 60 ? `${text.slice(0, 59)}…` : text} (${describeType(operand.type)})`;
}

export function requireFamily(scope: Scope, at: number, user: string, operand: Expression, families: number): void {
  if (mayBe(operand.type, families)) return;
  const wanted = Object.entries(Family)
    .filter(([, bit]) => bit & families)
    .map(([name]) => `${/^[ae]/.test(name) ? 'an' : 'a'} ${name}`);
  scope.fault('EXPRESS_TYPE', `${user} needs ${wanted.join(' or ')}, not ${describe(operand)}`, at);
}

export function requireType(scope: Scope, at: number, user: string, operand: Expression, type: Type): void {
  if (compatible(operand.type, type)) return;
  scope.fault('EXPRESS_TYPE', `${user} needs ${describeType(type)}, not ${describe(operand)}`, at);
}

export function requireComparable(scope: Scope, at: number, left: Expression, right: Expression): void {
  if (compatible(left.type, right.type)) return;
  scope.fault('EXPRESS_TYPE', `${describe(left)} cannot be compared with ${describe(right)}`, at);
}

export function wrongCount(scope: Scope, at: number, name: string, wanted: number, given: number): Expression {
  return scope.fault('EXPRESS_TYPE', `${name} takes ${wanted} argument${wanted === 1 ? '' : 's'}, not ${given}`, at);
}
