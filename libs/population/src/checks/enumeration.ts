import type { EnumerationType } from '#express';
import { listed } from '../wording.js';
import { type Context, type ValueCheck, valueFault } from './context.js';

const written = (item: string): string => `.${item.toUpperCase()}.`;

export function enumerationCheck(
  { population: { tape } }: Context,
  { items }: EnumerationType,
  name: string,
): ValueCheck {
  const known = new Set(items);
  return (token) => {
    const item = tape.name(token);
    if (known.has(item)) return undefined;
    const choice = items.length > 0 ? `; it has ${listed(items.map(written), 'and')}` : '';
    return valueFault(`is ${written(item)}, which ${name} does not have${choice}`);
  };
}
