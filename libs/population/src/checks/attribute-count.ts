import { ABSENT, type InstanceType, type RecordType } from '../model.js';
import { counted, listed } from '../wording.js';
import type { Fault } from './context.js';

/** `tokens` are those of the instance's slots. */
export function checkAttributeCount(
  type: InstanceType,
  record: RecordType,
  tokens: readonly number[],
): Fault | undefined {
  const { slots, declared, keyword } = record;
  let written = slots.length;
  while (written > 0 && tokens[slots[written - 1].index] === ABSENT) written--;
  // A repeated record binds nothing, and has a finding of its own.
  if (written === declared || !record.entity || type.records.find((one) => one.keyword === keyword) !== record) {
    return undefined;
  }
  const names = slots.slice(0, declared).map(({ attribute }) => attribute!.name);
  const subject = type.complex ? `the record ${keyword}` : 'it';
  const which = declared > 0 ? `: ${listed(names, 'and')}` : '';
  return {
    rule: `${keyword}.attribute_count`,
    message: `${subject} has ${counted(written, 'parameter')}, but ${keyword} takes ${declared}${which}`,
  };
}
