import type { Schema } from '#express';
import { entityNamesOf, InstanceEncoder, labelsOf, LinkColumns, linksOf, type LinkColumn } from '#graph';
import { exchangeFileOf, newFrame, type InstanceRecord } from '#part21';
import { bind, type InstanceType } from '#population';
import { StepgraphError } from '#problem';

export interface EncodedNode {
  readonly id: bigint;
  readonly type: string;
  readonly labels: readonly string[];
  readonly properties: Record<string, unknown>;
}

export interface EncodedType {
  readonly name: string;
  readonly entities: readonly string[];
  readonly opaque: readonly string[];
  readonly layout: string;
}

export interface EncodedRecords {
  readonly nodes: readonly EncodedNode[];
  readonly links: readonly LinkColumn[];
  readonly types: readonly EncodedType[];
}

const STAND_IN = [{ keyword: '!stored', parameters: [] }];

export function referencesOf({ records }: InstanceRecord): number[] {
  return records.flatMap(({ parameters }) => parameters.flatMap(linksOf)).map(([id]) => id);
}

/** The layout of records that refer to one another and to the `stored` instances, exactly as an import gives it. */
export function encodeRecords(schema: Schema, records: readonly InstanceRecord[], stored: number[]): EncodedRecords {
  const standIns = stored.map((id) => ({ id, complex: false, records: STAND_IN }));
  const file = exchangeFileOf(newFrame({ schema: schema.name, name: 'edit' }), [...records, ...standIns], 'edit');
  const population = bind(file, schema);
  const encoder = new InstanceEncoder(population);
  const links = new LinkColumns();
  const types = new Set<InstanceType>();
  const nodes = records.map(({ id }) => {
    const index = population.indexOf(id);
    const type = population.typeOf(index);
    const properties: Record<string, unknown> = { _id: BigInt(id), _type: type.name };
    encoder.encode(index, {
      property: (name, value) => void (properties[name] = value),
      link: (kind, target, position, attribute) => links.add(kind, id, population.idOf(target), position, attribute),
    });
    types.add(type);
    return { id: BigInt(id), type: type.name, labels: labelsOf(type), properties };
  });
  const describe = (type: InstanceType): EncodedType => {
    refusePositional(type, schema);
    const layout = JSON.stringify(encoder.layoutOf(type));
    return { name: type.name, entities: entityNamesOf(type), opaque: encoder.opaqueKeysOf(type), layout };
  };
  return { nodes, links: links.all(), types: [...types].map(describe) };
}

/** The stored layout of a type has room for what the schema declares, and perhaps for no more. */
function refusePositional({ records }: InstanceType, schema: Schema): void {
  for (const { keyword, entity, declared, slots } of records) {
    if (!entity) throw new StepgraphError('INVALID_EDIT', `The schema ${schema.name} has no entity ${keyword}.`);
    if (slots.length > declared) {
      throw new StepgraphError('INVALID_EDIT', `${keyword} takes ${declared} parameters, and not ${slots.length}.`);
    }
  }
}
