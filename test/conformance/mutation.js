// Seeded changes to the values of an exchange file. The result still parses, and mostly still fits its schema.
import { readExchangeFile, writeExchangeFile } from '#part21';
import { chooser } from './chance.js';

function mutated(parameter, pick, peersOf, texts) {
  if (parameter === null || pick([...Array(12).keys()]) === 0) return null;
  switch (parameter.kind) {
    case 'integer':
    case 'real':
      return { kind: parameter.kind, value: pick([0, -parameter.value, parameter.value + 1, -1]) };
    case 'string':
      return { kind: 'string', value: pick(texts) };
    case 'enumeration':
      return { kind: 'enumeration', value: { t: 'f', f: 't' }[parameter.value] ?? pick(['userdefined', 'notdefined']) };
    case 'reference':
      return { kind: 'reference', id: pick(peersOf(parameter.id, pick([true, true, true, false]))) };
    case 'typed':
      return { ...parameter, value: mutated(parameter.value, pick, peersOf, texts) ?? parameter.value };
    case 'list': {
      const { items } = parameter;
      if (items.length === 0) return parameter;
      const at = pick([...items.keys()]);
      const changed = items.with(at, mutated(items[at], pick, peersOf, texts) ?? items[at]);
      return {
        kind: 'list',
        items: pick([changed, changed, items.toSpliced(at, 1), [...items, items[at]], items.toReversed()]),
      };
    }
    default:
      return parameter;
  }
}

/** The file with `count` changes, spread evenly over its types of instance. Now and then an instance goes. */
export async function mutantOf({ fileName, bytes }, seed, count) {
  const file = readExchangeFile(bytes, { fileName });
  const pick = chooser(seed);
  const instances = new Map([...file.instances()].map((instance) => [instance.id, instance]));
  const typeOf = new Map([...instances].map(([id, { records }]) => [id, records.map(({ keyword }) => keyword).join()]));
  const ids = [...instances.keys()];
  const ofType = (type) => ids.filter((id) => typeOf.get(id) === type);
  const peersOf = (id, alike) => (alike && typeOf.has(id) ? ofType(typeOf.get(id)) : ids);
  const parameters = [...instances.values()].flatMap(({ records }) => records.flatMap((record) => record.parameters));
  const texts = [
    '',
    ...new Set(parameters.flatMap((parameter) => (parameter?.kind === 'string' ? parameter.value : []))),
  ];
  for (let made = 0; made < count; made++) {
    const instance = instances.get(pick(ofType(pick([...new Set(typeOf.values())]))));
    const record = instance && pick(instance.records.filter((candidate) => candidate.parameters.length > 0));
    if (!record) continue;
    const at = pick([...record.parameters.keys()]);
    const changed = {
      ...record,
      parameters: record.parameters.with(at, mutated(record.parameters[at], pick, peersOf, texts)),
    };
    if (pick([...Array(15).keys()]) === 0) instances.delete(instance.id);
    else
      instances.set(instance.id, {
        ...instance,
        records: instance.records.map((old) => (old === record ? changed : old)),
      });
  }
  const pieces = [];
  for await (const piece of writeExchangeFile(file.frame, () => instances.values())) pieces.push(piece);
  return { fileName: `${fileName}, seed ${seed}`, bytes: Buffer.from(pieces.join('')) };
}
