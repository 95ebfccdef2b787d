import type { SimpleType } from '#express';
import { counted } from '../wording.js';
import { type Context, type ValueFault, valueFault } from './context.js';

function characterCount(text: string): number {
  return text.replace(/[\udc00-\udfff]/g, '').length;
}

/** For a STRING or a BINARY that has a width. */
export function checkWidth({ population: { tape } }: Context, type: SimpleType, token: number): ValueFault | undefined {
  const { kind, width = Infinity, fixed } = type;
  const length = kind === 'binary' ? tape.binary(token).length : characterCount(tape.string(token));
  if (fixed ? length === width : length <= width) return undefined;
  const demand = fixed ? `needs exactly ${width}` : `takes at most ${width}`;
  return valueFault(`has ${counted(length, kind === 'binary' ? 'bit' : 'character')}, but its type ${demand}`);
}
