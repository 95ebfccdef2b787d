import type { AggregateType, Expression } from '#express';
import { counted, describeAggregate } from '../wording.js';
import { type Context, type ValueFault, valueFault } from './context.js';

/** Undefined for `?` and for a bound that can't be worked out, neither of which limits anything. */
function valueOf(context: Context, bound?: Expression): number | undefined {
  if (!bound) return undefined;
  const value = bound.kind === 'literal' ? bound.value : context.evaluateBound?.(bound, context.entity!, context.index);
  return typeof value === 'number' ? value : undefined;
}

export function checkBounds(context: Context, type: AggregateType, size: number): ValueFault | undefined {
  let least = valueOf(context, type.low);
  let most = valueOf(context, type.high);
  // The bounds of an array are its first and last index.
  if (type.kind === 'array') least = most = least === undefined || most === undefined ? undefined : most - least + 1;
  if (size >= (least ?? 0) && size <= (most ?? size)) return undefined;
  const demand =
    least === most
      ? `needs exactly ${least}`
      : size < (least ?? 0)
        ? `needs at least ${least}`
        : `takes at most ${most}`;
  return valueFault(`has ${counted(size, 'member')}, but ${describeAggregate(type)} ${demand}`);
}
