import { StepgraphError } from '#problem';
import { encodeDirectives } from './directives.js';
import { printReal } from './numbers.js';
import type { EntityRecord, InstanceRecord, Parameter } from './values.js';

function unwritable(what: string): StepgraphError {
  return new StepgraphError('UNWRITABLE_VALUE', `${what} can't be written in ISO 10303-21`);
}

/** Anything else would end the token early and be read as more of the file. */
function printName(name: string, pattern: RegExp): string {
  if (!pattern.test(name)) throw unwritable(`the name '${name}'`);
  return name.toUpperCase();
}

const KEYWORD = /^!?[a-z_]\w*$/i;
const ITEM = /^\w+$/;

function printBinary(bits: string): string {
  const padding = (4 - (bits.length % 4)) % 4;
  const padded = '0'.repeat(padding) + bits;
  const digits = Buffer.allocUnsafe(padded.length / 4);
  for (let at = 0; at < digits.length; at++) {
    digits[at] = '0123456789ABCDEF'.charCodeAt(parseInt(padded.slice(at * 4, at * 4 + 4), 2));
  }
  return `"${padding}${digits.toString('latin1')}"`;
}

function printList(items: readonly Parameter[]): string {
  return `(${items.map(printParameter).join(',')})`;
}

/** Part 21 text that `parseParameter` reads back as the same value. */
export function printParameter(parameter: Parameter): string {
  if (parameter === null) return '$';
  switch (parameter.kind) {
    case 'derived':
      return '*';
    case 'integer':
      if (!Number.isInteger(parameter.value)) throw unwritable(`the integer ${parameter.value}`);
      return (
        parameter.text ?? (Number.isSafeInteger(parameter.value) ? parameter.value : BigInt(parameter.value)).toString()
      );
    case 'real':
      if (!Number.isFinite(parameter.value)) throw unwritable(`the real ${parameter.value}`);
      return printReal(parameter.value);
    case 'string':
      return `'${encodeDirectives(parameter.value)}'`;
    case 'enumeration':
      return `.${printName(parameter.value, ITEM)}.`;
    case 'binary':
      return printBinary(parameter.value);
    case 'reference':
      return `#${parameter.id}`;
    case 'external':
      return parameter.text;
    case 'list':
      return printList(parameter.items);
    case 'typed':
      return `${printName(parameter.type, KEYWORD)}(${printParameter(parameter.value)})`;
  }
}

export function printRecord({ keyword, parameters }: EntityRecord): string {
  return printName(keyword, KEYWORD) + printList(parameters);
}

/** From `#` to `;`. */
export function printInstance({ id, complex, records }: InstanceRecord): string {
  const text = records.map(printRecord).join('');
  return complex ? `#${id}=(${text});` : `#${id}=${text};`;
}
