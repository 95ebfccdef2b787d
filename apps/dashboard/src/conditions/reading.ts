import type { ParameterValueInput, ValueType } from '../api/operations.generated.js';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Refuses `1,5` and `1,500` alike, since either reading of the comma could be the wrong one. */
function numberOf(text: string, name: string): number {
  if (DECIMAL.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`'${name}' takes a number such as 27.5, not '${text}'.`);
}

/** What was typed for a parameter. Nothing typed is no value. Without a type or a unit, the text decides. */
export function valueOf(
  parameter: string,
  type: ValueType | null,
  text: string,
  unit: string,
): ParameterValueInput | undefined {
  const typed = text.trim();
  if (typed === '') return undefined;
  const flag = /^(true|false)$/i.test(typed);
  const meant = type ?? (unit.trim() || DECIMAL.test(typed) ? 'NUMBER' : flag ? 'FLAG' : 'TEXT');
  if (meant === 'NUMBER') return { parameter, number: numberOf(typed, parameter), unit: unit.trim() || undefined };
  return meant === 'FLAG' ? { parameter, flag: typed.toUpperCase() === 'TRUE' } : { parameter, text };
}
