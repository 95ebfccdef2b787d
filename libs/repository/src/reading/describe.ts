import { encodeScalar, formOfTyped, linksOf, type Form } from '#graph';
import { printInstance, printParameter, type InstanceRecord, type Parameter } from '#part21';
import type { StoredInstance } from '../model.js';
import type { DecodableType } from '../storage/revisions.js';

/** An instance with its parameters named. A line of 0 is none. */
export function describeInstance(
  record: InstanceRecord,
  { entities, layout }: DecodableType,
  line: number,
): StoredInstance {
  const attributes = record.records.flatMap(({ parameters }, place) =>
    parameters.map((parameter, position) => {
      const slot = layout.records[place].slots[position];
      return {
        name: slot.key,
        value: jsonOf(parameter, slot),
        text: printParameter(parameter),
        references: linksOf(parameter).map(([id]) => id),
      };
    }),
  );
  const keywords = record.records.map(({ keyword }) => keyword).join(' ');
  const type = record.complex ? `(${keywords})` : keywords;
  return { id: record.id, type, entities, ...(line ? { line } : {}), record, text: printInstance(record), attributes };
}

function jsonOf(parameter: Parameter, form: Form): unknown {
  if (parameter === null) return null;
  switch (parameter.kind) {
    case 'derived':
      return null;
    case 'reference':
      return { instance: String(parameter.id) };
    case 'external':
      return { external: parameter.text };
    case 'list':
      return parameter.items.map((item) => jsonOf(item, form));
    case 'typed':
      return { type: parameter.type, value: jsonOf(parameter.value, formOfTyped(form, parameter.type)) };
    case 'integer':
      return parameter.text ?? parameter.value;
    case 'enumeration':
      return encodeScalar(parameter, form.leaf);
    default:
      return parameter.value;
  }
}
