import { decodeText as decodeAnyText } from '#part21';
import { StepgraphError } from '#problem';
import { schemaLimits } from './limits.js';

export function checkSize(bytes: number, name: string): void {
  if (bytes <= schemaLimits.bytes) return;
  throw new StepgraphError(
    'SCHEMA_LIMIT',
    `${name} is larger than the ${schemaLimits.bytes / 2 ** 20} MB that a schema may be`,
  );
}

/** The text of a schema or rules file, however an editor saved it. */
export function decodeText(bytes: Uint8Array, name: string): string {
  checkSize(bytes.length, name);
  return decodeAnyText(bytes).text.replace(/\r\n?/g, '\n');
}
