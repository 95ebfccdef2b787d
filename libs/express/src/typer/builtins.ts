/** The built-in functions of ISO 10303-11 clause 15. */
import type { Type } from '../model.js';
import type { Scope } from '../scope.js';
import type { BuiltinName, Expression } from '../tree.js';
import { baseOf } from '../types.js';
import { requireComparable, requireFamily, wrongCount } from './checks.js';
import { convert } from './conversion.js';
import { numericType } from './operators.js';
import { ANY_ENTITY, familiesOf, Family, join, NOTHING, SIMPLE } from './type-algebra.js';
import { checkUnresolved, requalify, resolveRole, stringOf } from './type-names.js';

const { number, string, binary, aggregate } = Family;
const ANY = ~0;
const NAMES: Type = { kind: 'set', element: SIMPLE.string };
const USERS: Type = { kind: 'bag', element: ANY_ENTITY };

type FunctionName = Exclude<BuiltinName, 'insert' | 'remove'>;

const SIGNATURES: Readonly<Record<FunctionName, readonly [result: Type, ...parameters: number[]]>> = {
  abs: [SIMPLE.number, number],
  acos: [SIMPLE.real, number],
  asin: [SIMPLE.real, number],
  atan: [SIMPLE.real, number, number],
  blength: [SIMPLE.integer, binary],
  cos: [SIMPLE.real, number],
  exists: [SIMPLE.boolean, ANY],
  exp: [SIMPLE.real, number],
  format: [SIMPLE.string, number, string],
  hibound: [SIMPLE.integer, aggregate],
  hiindex: [SIMPLE.integer, aggregate],
  length: [SIMPLE.integer, string],
  lobound: [SIMPLE.integer, aggregate],
  loindex: [SIMPLE.integer, aggregate],
  log: [SIMPLE.real, number],
  log2: [SIMPLE.real, number],
  log10: [SIMPLE.real, number],
  nvl: [NOTHING, ANY, ANY],
  odd: [SIMPLE.logical, number],
  rolesof: [NAMES, ANY],
  sin: [SIMPLE.real, number],
  sizeof: [SIMPLE.integer, aggregate],
  sqrt: [SIMPLE.real, number],
  tan: [SIMPLE.real, number],
  typeof: [NAMES, ANY],
  usedin: [USERS, ANY, string],
  value: [SIMPLE.number, string],
  value_in: [SIMPLE.logical, aggregate, ANY],
  value_unique: [SIMPLE.logical, aggregate],
};

export const builtinNames = Object.keys(SIGNATURES);

export function isBuiltin(name: string): name is FunctionName {
  return Object.hasOwn(SIGNATURES, name);
}

export function callBuiltin(
  scope: Scope,
  name: FunctionName,
  args: Expression[],
  text: string,
  at: number,
): Expression {
  const [type, ...parameters] = SIGNATURES[name];
  if (args.length !== parameters.length)
    return wrongCount(scope, at, name.toUpperCase(), parameters.length, args.length);
  args.forEach((arg, index) => requireFamily(scope, at, name.toUpperCase(), arg, parameters[index]));
  if (name === 'usedin') return usedIn(scope, args, text, at);
  if (name === 'nvl') return nvl(scope, args, text, at);
  return { kind: 'builtin', type: name === 'abs' ? numericType(args[0].type, args[0].type) : type, name, args, text };
}

function usedIn(scope: Scope, [target, roleName]: Expression[], text: string, at: number): Expression {
  const name = stringOf(roleName);
  if (name === undefined) {
    return { kind: 'builtin', type: USERS, name: 'usedin', args: [target, requalify(scope, roleName)], text };
  }
  if (name === '') return { kind: 'usedIn', type: USERS, target, text };
  const role = resolveRole(scope, name);
  if (role) return { kind: 'usedIn', type: { kind: 'bag', element: role.entity }, target, role, text };
  checkUnresolved(scope, at, name, 'role');
  return { kind: 'aggregate', type: USERS, members: [], text };
}

function nvl(scope: Scope, [value, substitute]: Expression[], text: string, at: number): Expression {
  requireComparable(scope, at, value, substitute);
  const common = join(value.type, substitute.type);
  const adapts =
    substitute.kind === 'aggregate'
      ? value.kind !== 'aggregate' && familiesOf(value.type) === Family.aggregate
      : substitute.kind === 'literal' && baseOf(value.type).kind === baseOf(substitute.type).kind;
  const type = adapts && value.type !== NOTHING ? value.type : common;
  return { kind: 'builtin', type, name: 'nvl', args: [convert(value, type), convert(substitute, type)], text };
}
