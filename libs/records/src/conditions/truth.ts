export const TRUTHS = ['TRUE', 'FALSE', 'UNKNOWN'] as const;
export type Truth = (typeof TRUTHS)[number];

export const OPERATORS = ['AND', 'OR', 'XOR', 'NOT'] as const;
export type Operator = (typeof OPERATORS)[number];

/** From a LOGICAL as the graph and the evaluator give it. */
export function truthOf(value: unknown): Truth {
  return value === true ? 'TRUE' : value === false ? 'FALSE' : 'UNKNOWN';
}

/** XOR of more than two is TRUE when an odd number are, as in `a XOR b XOR c`. */
export function combine(operator: Operator, operands: readonly Truth[]): Truth {
  if (operator === 'AND' && operands.includes('FALSE')) return 'FALSE';
  if (operator === 'OR' && operands.includes('TRUE')) return 'TRUE';
  if (operands.includes('UNKNOWN')) return 'UNKNOWN';
  const trues = operands.filter((operand) => operand === 'TRUE').length;
  return truthOf(operator === 'NOT' ? trues === 0 : operator === 'XOR' ? trues % 2 === 1 : trues > 0);
}
