import { baseOf, containsNode, variablesOf } from '#express';
import type { Expression, Literal, Logical, Unary } from '#express';
import { compileAggregateOperation, compileConversion } from './aggregate-expressions.js';
import { compileIndex, compileInitializer } from './aggregate-expressions.js';
import { compileArithmetic } from './arithmetic.js';
import { compileAttribute, compileGroup, usersIn } from './attributes.js';
import { compileBuiltin } from './builtins.js';
import { remembering } from '../routines/call-stack.js';
import { compileCall } from '../routines/calls.js';
import { compileComparison, compileInterval, compileMembership } from './comparisons.js';
import { compileCombination, compileConstruction } from './constructors.js';
import { compileLike } from './like.js';
import { and, not, or, truthOf, xor } from '../values/logic.js';
import type { Cell, Code, Machine } from '../machine.js';
import { compileQuery } from './queries.js';
import { readsHiddenVariables, unitedIn, variableIn } from '../shortcuts/shapes.js';
import { compileTypeTest } from './type-names.js';
import { Aggregate, Bits, Item, UNDECIDED, UNKNOWN, Undecided } from '../values/values.js';
import type { Value } from '../values/values.js';

export function valueOfLiteral({ value, type }: Pick<Literal, 'value' | 'type'>): Value {
  if (typeof value !== 'string') return value;
  const { kind } = baseOf(type);
  if (kind === 'logical' || kind === 'boolean') return UNKNOWN;
  return kind === 'enumeration' ? new Item(value) : kind === 'binary' ? new Bits(value) : value;
}

function compileUnary(machine: Machine, node: Unary): Code {
  const operand = machine.compilePlain(node.operand);
  if (node.operator === 'not') return () => not(truthOf(operand()));
  return () => {
    const value = operand();
    return typeof value === 'number' ? -value : value instanceof Undecided ? UNDECIDED : null;
  };
}

function isCostly(node: Expression): boolean {
  return containsNode(
    node,
    (part) =>
      part.kind === 'call' ||
      part.kind === 'query' ||
      (part.kind === 'attribute' && part.sources.some(({ kind }) => kind === 'derived')),
  );
}

function compileLogical(machine: Machine, node: Logical): Code {
  // The order does not change the result, so the cheap operand gets the first chance to decide.
  const operands = isCostly(node.left) && !isCostly(node.right) ? [node.right, node.left] : [node.left, node.right];
  const [left, right] = operands.map((operand) => machine.compile(operand));
  if (node.operator === 'xor') return () => xor(truthOf(left()), truthOf(right()));
  const [decisive, combine] = node.operator === 'and' ? [false, and] : [true, or];
  return () => {
    const first = truthOf(left());
    return first === decisive ? first : combine(first, truthOf(right()));
  };
}

function compileNode(machine: Machine, node: Expression): Code {
  switch (node.kind) {
    case 'literal': {
      const value = valueOfLiteral(node);
      return () => value;
    }
    case 'variable': {
      const cell = machine.cell(node.variable);
      return () => cell.value;
    }
    case 'constant': {
      const { constant } = node;
      const read = machine.partFor(constant, () =>
        remembering(machine.stack, () => machine.compile(constant.expression)()),
      );
      return () => read([]);
    }
    case 'extent':
      return () => machine.instances?.extent(node.entity) ?? new Aggregate('set', []);
    case 'instance':
      return () => machine.instances?.withId(node.id) ?? null;
    case 'attribute':
      return compileAttribute(machine, node);
    case 'group':
      return compileGroup(machine, node);
    case 'index':
      return compileIndex(machine, node);
    case 'unary':
      return compileUnary(machine, node);
    case 'logical':
      return compileLogical(machine, node);
    case 'arithmetic':
      return compileArithmetic(machine, node);
    case 'aggregateOperation':
      return compileAggregateOperation(machine, node);
    case 'comparison':
      return compileComparison(machine, node);
    case 'interval':
      return compileInterval(machine, node);
    case 'in':
      return compileMembership(machine, node);
    case 'like':
      return compileLike(machine, node);
    case 'typeTest':
      return compileTypeTest(machine, node);
    case 'query':
      return compileQuery(machine, node);
    case 'aggregate':
      return compileInitializer(machine, node);
    case 'usedIn': {
      const target = machine.compilePlain(node.target);
      const users = usersIn(machine, node.role);
      return () => users(target());
    }
    case 'builtin':
      return compileBuiltin(machine, node);
    case 'call':
      return compileCall(machine, node);
    case 'construct':
      return compileConstruction(machine, node);
    case 'combine':
      return compileCombination(machine, node);
    case 'convert':
      return compileConversion(machine, node);
    case 'invalid':
      return () => machine.doubt;
  }
}

/** Runs `code` again only when one of the variables has changed since its last run. */
function whileUnchanged(cells: readonly Cell[], code: Code): Code {
  let last: { inputs: Value[]; result: Value } | undefined;
  return () => {
    if (last && cells.every((cell, at) => cell.value === last?.inputs[at])) return last.result;
    const result = code();
    last = { inputs: cells.map((cell) => cell.value), result };
    return result;
  };
}

/** Compiles an expression so that what does not change in the loops around it is computed once. */
export function translate(machine: Machine, node: Expression): Code {
  const code = compileNode(machine, node);
  const variables = variablesOf(node);
  if (node.kind === 'literal' || (variables.size > 0 && node.kind !== 'query') || readsHiddenVariables(node))
    return code;
  if (variables.size > 0) {
    // A search with a visited set has to see each of its questions and inner calls.
    const isWatched = containsNode(
      node,
      (part) => part.kind === 'call' || (part.kind === 'in' && variableIn(unitedIn(part.right)[0]) !== undefined),
    );
    return isWatched
      ? code
      : whileUnchanged(
          [...variables].map((variable) => machine.cell(variable)),
          code,
        );
  }
  let value: Value | undefined;
  return () => (value === undefined ? (value = code()) : value);
}
