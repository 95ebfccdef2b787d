/** Rewrites statements into the fewer forms that lowering knows. */
import { type Case, type Expression, type If, type Repeat, type Statement, type Variable } from '#express';
import { baseOf, expressionsIn, isSamePath, mapStatement, operandsOf, replaceIn, rewriteBlock } from '#express';
import { statementsIn, variablesOf } from '#express';
import { assignedIn, isVariable } from './flow.js';
import { LOGICAL, type Loop, read, readsOf, temporary } from './term.js';

/** Turns CASE into IF, and drops the test for members that so often stands before a loop over them. */
export function normalise(block: readonly Statement[]): Statement[] {
  return block.flatMap((original) => {
    const statement = mapStatement(original, (expression) => expression, normalise);
    if (statement.kind === 'case') return caseAsIf(statement);
    return statement.kind === 'if' && guardsItsLoop(statement) ? statement.then : [statement];
  });
}

function caseAsIf({ selector, branches, otherwise }: Case): Statement[] {
  const variable = temporary('selector', selector.type);
  const matches = (label: Expression): Expression => ({
    kind: 'comparison',
    operator: '=',
    left: read(variable),
    right: label,
    type: LOGICAL,
  });
  const chain = branches.reduceRight((rest: readonly Statement[], { labels, body }): Statement[] => {
    const condition = labels
      .map(matches)
      .reduce((left, right) => ({ kind: 'logical', operator: 'or', left, right, type: LOGICAL }));
    return [{ kind: 'if', condition, then: body, otherwise: rest }];
  }, otherwise);
  return [{ kind: 'assign', variable, path: [], value: selector }, ...chain];
}

function argumentOf(expression: Expression, ...names: string[]): Expression | undefined {
  return expression.kind === 'builtin' && names.includes(expression.name) ? expression.args[0] : undefined;
}

const isNumber = (expression: Expression, value: number): boolean =>
  expression.kind === 'literal' && expression.value === value;

/** The aggregate whose indices a loop runs through, all of them and in order. */
function traversed({ range }: Repeat): Expression | undefined {
  const aggregate = range && argumentOf(range.to, 'hiindex', 'sizeof');
  if (!aggregate || (range.by && !isNumber(range.by, 1))) return undefined;
  const startsAtOne = ['list', 'set', 'bag'].includes(baseOf(aggregate.type).kind);
  if (isNumber(range.from, 1)) return startsAtOne ? aggregate : undefined;
  const low = argumentOf(range.from, 'loindex');
  return low && isSamePath(low, aggregate) && (startsAtOne || argumentOf(range.to, 'hiindex')) ? aggregate : undefined;
}

function guardsItsLoop({ condition, then, otherwise }: If): boolean {
  if (otherwise.length > 0 || then.length !== 1 || then[0].kind !== 'repeat') return false;
  if (condition.kind !== 'comparison' || !['>', '<>'].includes(condition.operator)) return false;
  const counted = isNumber(condition.right, 0) && argumentOf(condition.left, 'sizeof');
  const aggregate = traversed(then[0]);
  return !!counted && !!aggregate && isSamePath(counted, aggregate);
}

/** A loop and its statement. Where the index only picks the members of one aggregate, it runs over the members. */
export function loopOf(repeat: Repeat): { loop?: Loop; repeat: Repeat } {
  const { range } = repeat;
  const aggregate = traversed(repeat);
  const changed = assignedIn(repeat.body);
  if (!range || !aggregate || changed.some((v) => v === range.variable || variablesOf(aggregate).has(v))) {
    return { loop: range, repeat };
  }
  let member: Variable | undefined;
  const picks = (node: Expression): Expression | undefined => {
    if (node.kind !== 'index' || node.to || !isVariable(node.index, range.variable)) return undefined;
    if (!isSamePath(node.target, aggregate)) return undefined;
    return read((member ??= temporary(memberName(aggregate), node.type)));
  };
  const [rewritten] = rewriteBlock([{ ...repeat, range: undefined }], (expression) => replaceIn(expression, picks));
  if (expressionsIn([rewritten]).some((expression) => variablesOf(expression).has(range.variable))) {
    return { loop: range, repeat };
  }
  return { loop: { variable: member ?? temporary('member'), members: aggregate }, repeat: rewritten as Repeat };
}

function memberName(aggregate: Expression): string {
  const name =
    aggregate.kind === 'variable' ? aggregate.variable.name : aggregate.kind === 'attribute' ? aggregate.name : '';
  const singular = name.replace(/(_set|_list|_bag|(?<![su])s)$/, '');
  return singular === name ? 'member' : singular;
}

/**
 * Assigns each lookup or call that stands several times, and depends only on `fixed`, to a variable at the start.
 * A function is written into the query wherever it is called, so this is what keeps queries small.
 */
export function hoistRepeats(block: readonly Statement[], fixed: readonly Variable[]): Statement[] {
  const counts = new Map<string, { node: Expression; count: number }>();
  const visit = (node: Expression): void => {
    const key = keyOf(node);
    const isWorthIt = ['call', 'attribute', 'usedIn'].includes(node.kind) && key !== undefined;
    if (isWorthIt && [...readsOf(node)].every((variable) => fixed.includes(variable))) {
      const entry = counts.get(key) ?? { node, count: 0 };
      counts.set(key, entry);
      if (++entry.count > 1) return;
    }
    operandsOf(node).forEach(visit);
  };
  const returned = new Set(returnedIn(block));
  for (const expression of expressionsIn(block)) {
    // A call that is returned stays there, since it may be a tail call.
    (returned.has(expression) ? operandsOf(expression) : [expression]).forEach(visit);
  }

  const repeats = [...counts].filter(([, { count }]) => count > 1);
  if (repeats.length === 0) return [...block];
  const variables = new Map(repeats.map(([key, { node }]) => [key, temporary(hintFor(node), node.type)]));
  const rewrite = (root: Expression, keepsRoot: boolean): Expression =>
    replaceIn(root, (node) => {
      const variable = keepsRoot && node === root ? undefined : variables.get(keyOf(node) ?? '');
      return variable && read(variable);
    });
  const assignments = repeats
    .sort(([a], [b]) => a.length - b.length)
    .map(([key, { node }]): Statement => ({
      kind: 'assign',
      variable: variables.get(key)!,
      path: [],
      value: rewrite(node, true),
    }));
  return [...assignments, ...rewriteBlock(block, (expression) => rewrite(expression, returned.has(expression)))];
}

function returnedIn(block: readonly Statement[]): Expression[] {
  return statementsIn(block).flatMap((statement) => (statement.kind === 'return' ? (statement.value ?? []) : []));
}

function hintFor(node: Expression): string {
  return node.kind === 'attribute' ? node.name : node.kind === 'call' ? node.routine.name : 'users';
}

/** Equal for equal lookups over the same variables. Undefined for what is not a chain of lookups and calls. */
function keyOf(node: Expression): string | undefined {
  const label = labelOf(node);
  const operands = label === undefined ? [] : operandsOf(node).map(keyOf);
  return label === undefined || operands.includes(undefined) ? undefined : `${label}(${operands.join()})`;
}

const variableNumbers = new WeakMap<Variable, number>();
let variableCount = 0;

function labelOf(node: Expression): string | undefined {
  switch (node.kind) {
    case 'variable':
      if (!variableNumbers.has(node.variable)) variableNumbers.set(node.variable, variableCount++);
      return String(variableNumbers.get(node.variable)).padStart(9, '$');
    case 'literal':
      return `${node.type.kind}:${JSON.stringify(node.value)}`;
    case 'attribute':
      return `.${node.name}:${node.sources.map(({ entity }) => entity.name).join()}`;
    case 'group':
      return `\\${node.entity.name}`;
    case 'index':
      return '[]';
    case 'usedIn':
      return `usedin:${node.role?.entity.name}.${node.role?.attribute.name}`;
    case 'call':
      return node.routine.parent ? undefined : node.routine.name;
    case 'convert':
      return node.members ? undefined : `convert:${node.aggregate}:${node.tag?.name}`;
    default:
      return undefined;
  }
}
