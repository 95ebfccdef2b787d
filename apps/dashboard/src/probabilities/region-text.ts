import type { ProbabilityQuery } from '../api/operations.generated.js';
import { formatRounded } from '../ui/format.js';

export type Region = NonNullable<NonNullable<ProbabilityQuery['probability']>['region']>;

/** Such as `2 < X ≤ 3 bar`. */
export function regionText({ low, high, lowIncluded, highIncluded }: Region, unit?: string | null): string {
  const number = (value: number): string => formatRounded(value, 10);
  const suffix = unit ? ` ${unit}` : '';
  if (high === null) return low === null ? 'any X' : `X ${lowIncluded ? '≥' : '>'} ${number(low)}${suffix}`;
  if (low === high && lowIncluded && highIncluded) return `X = ${number(high)}${suffix}`;
  const lower = low === null ? '' : `${number(low)} ${lowIncluded ? '≤' : '<'} `;
  return `${lower}X ${highIncluded ? '≤' : '<'} ${number(high)}${suffix}`;
}
