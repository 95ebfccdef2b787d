import { type Expression, operandsOf, type Variable, variablesOf } from '#express';

/** `slope * x + intercept`. */
type Line = readonly [slope: number, intercept: number];

const MOST_LINES = 64;

/**
 * The values of one variable between which a logical expression keeps its result, or nothing when they can't be found.
 * They can when each comparison is between sums, multiples and ABS of the variable. There may be more than needed.
 */
export function thresholdsOf(
  tree: Expression,
  variable: Variable,
  constantOf: (node: Expression) => unknown,
): number[] | undefined {
  const varies = (node: Expression): boolean => variablesOf(node).has(variable);

  /** Lines one of which is the expression's value for any x. None when it is `?` for all x. */
  const linesOf = (node: Expression): Line[] | undefined => {
    if (!varies(node)) {
      const value = constantOf(node);
      return typeof value === 'number' ? [[0, value]] : [];
    }
    if (node.kind === 'variable') return [[1, 0]];
    const operands = operandsOf(node).map(linesOf);
    if (!operands.every((lines) => lines !== undefined) || operands.flat().length > MOST_LINES) return undefined;
    const [left, right] = operands;
    const negated = left.map(([slope, intercept]): Line => [-slope, -intercept]);
    if (node.kind === 'convert') return left;
    if (node.kind === 'unary') return negated;
    if (node.kind === 'builtin' && node.name === 'abs') return [...left, ...negated];
    if (node.kind !== 'arithmetic') return undefined;
    const pairs = (join: (a: Line, b: Line) => Line): Line[] => left.flatMap((a) => right.map((b) => join(a, b)));
    if (node.operator === '+') return pairs((a, b) => [a[0] + b[0], a[1] + b[1]]);
    if (node.operator === '-') return pairs((a, b) => [a[0] - b[0], a[1] - b[1]]);
    if (node.operator === '/' && !varies(node.right)) return pairs((a, b) => [a[0] / b[1], a[1] / b[1]]);
    if (node.operator !== '*' || (varies(node.left) && varies(node.right))) return undefined;
    return pairs((a, b) => [a[0] * b[1] + b[0] * a[1], a[1] * b[1]]);
  };

  const crossings = (item: Expression, others: readonly Expression[]): number[] | undefined => {
    const [own, ...rest] = [item, ...others].map(linesOf);
    if (!own || !rest.every((lines) => lines !== undefined)) return undefined;
    return own.flatMap((a) => rest.flat().map((b) => (b[1] - a[1]) / (a[0] - b[0]))).filter(Number.isFinite);
  };

  const inLogic = (node: Expression): number[] | undefined => {
    if (!varies(node)) return [];
    if (node.kind === 'comparison') return crossings(node.left, [node.right]);
    if (node.kind === 'interval') return crossings(node.item, [node.low, node.high]);
    if (node.kind === 'in') return crossings(node.left, operandsOf(node.right));
    if (node.kind !== 'logical' && node.kind !== 'unary') return undefined;
    const parts = operandsOf(node).map(inLogic);
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  };

  return inLogic(tree);
}
