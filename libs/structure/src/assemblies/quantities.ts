import type { Repository } from '#repository';
import { askOfInstances, keyOf, type Address, type Located } from '../queries.js';
import { SI_PREFIXES } from '../si-prefixes.js';

export interface Quantity {
  readonly amount: number;
  /** Absent for a count. */
  readonly unit?: string;
}

interface UnitFactor {
  readonly name: string | null;
  readonly prefix: string | null;
  readonly si: boolean;
  readonly exponent: number | null;
}

interface MeasureRow extends Located {
  readonly measure: number;
  readonly value: unknown;
  readonly type: string | null;
  readonly units: readonly (UnitFactor | null)[];
}

const SYMBOLS: Readonly<Record<string, string>> = { metre: 'm', gram: 'g', second: 's' };
const COUNTING_UNIT = /^(|ea|each|pcs?|pieces?|parts?|items?|units?|count|number|quantity|stk|stück)\.?$/i;

/** By `keyOf`. A measure that has no usable value is left out. */
export async function readQuantities(
  repository: Repository,
  measures: readonly Address[],
): Promise<Map<string, Quantity>> {
  const quantities = new Map<string, Quantity>();
  for (const row of await askOfInstances<MeasureRow>(repository, 'quantities', 'measures', measures)) {
    const quantity = quantityOf(row);
    if (quantity) quantities.set(keyOf(row.population, row.measure), quantity);
  }
  return quantities;
}

function quantityOf({ value, type, units }: MeasureRow): Quantity | undefined {
  // A descriptive measure, such as 'as required'.
  if (typeof value === 'string') return { amount: 1, unit: value };
  if (typeof value !== 'number') return undefined;
  const unit = units.map(symbolOf).join('·');
  return type === 'count_measure' || COUNTING_UNIT.test(unit) ? { amount: value } : { amount: value, unit };
}

function symbolOf(factor: UnitFactor | null): string {
  if (!factor?.name) return '';
  const { name, prefix, si, exponent } = factor;
  const symbol = si ? (SI_PREFIXES.get(prefix)?.symbol ?? '') + (SYMBOLS[name] ?? name) : name.trim().toLowerCase();
  return (exponent ?? 1) === 1 ? symbol : `${symbol}^${exponent}`;
}
