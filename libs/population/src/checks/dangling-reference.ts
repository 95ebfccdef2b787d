import { Token } from '#part21';
import type { InstanceType, Population, Slot } from '../model.js';
import { listed } from '../wording.js';
import type { Fault } from './context.js';

/** For any slot, also a positional one or one whose value does not fit. */
export function checkDangling(
  { tape, file }: Population,
  type: InstanceType,
  slot: Slot,
  first: number,
): Fault | undefined {
  let missing: Set<string> | undefined;
  for (let token = first, end = tape.next(first); token < end; token++) {
    if (tape.kinds[token] !== Token.Dangling || file.externalIds.has(tape.id(token))) continue;
    (missing ??= new Set()).add(`#${tape.id(token)}`);
  }
  if (!missing) return undefined;
  const { attribute, position, record } = slot;
  const rule = attribute
    ? `${attribute.entity.name}.${attribute.name}`
    : `${type.records[record].keyword}._${position + 1}`;
  const subject = attribute?.name ?? `parameter ${position + 1}`;
  return { rule, message: `${subject} refers to ${listed([...missing], 'and')}, which the file does not define` };
}
