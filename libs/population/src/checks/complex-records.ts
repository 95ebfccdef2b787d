import type { Entity } from '#express';
import type { InstanceType } from '../model.js';
import type { Context, Fault } from './context.js';

/** An entity that no chain of supertypes and subtypes within the instance links to its first one. */
function unrelatedEntity({ entities }: InstanceType): Entity | undefined {
  const reached = new Set(entities[0].lineage);
  for (let size = 0; size < reached.size;) {
    size = reached.size;
    for (const { lineage } of entities) {
      if (lineage.some((entity) => reached.has(entity))) lineage.forEach((entity) => reached.add(entity));
    }
  }
  return entities.find((entity) => !reached.has(entity));
}

/** The external mapping has one record for each entity and supertype, in alphabetical order. */
export function checkComplexRecords({ partial }: Context, type: InstanceType): Fault[] {
  if (!type.complex) return [];
  const faults: Fault[] = [];
  const keywords = type.records.map(({ keyword }) => keyword);
  for (const keyword of new Set(keywords.filter((keyword, place) => keywords.indexOf(keyword) < place))) {
    faults.push({ rule: `${keyword}.repeated_record`, message: `the record ${keyword} is written more than once` });
  }
  for (const missing of type.entities.filter(({ name }) => !keywords.includes(name))) {
    const subtype = type.records.find(({ entity }) => entity?.lineage.includes(missing))!;
    const message = `it has no record for ${missing.name}, a supertype of ${subtype.keyword}`;
    faults.push({ rule: `${missing.name}.missing_record`, message });
  }
  const late = keywords.findIndex(
    (keyword, place) => place > 0 && keyword.toUpperCase() < keywords[place - 1].toUpperCase(),
  );
  if (late > 0) {
    const message = `its records are not in alphabetical order: ${keywords[late]} follows ${keywords[late - 1]}`;
    faults.push({ rule: `${keywords[late]}.record_order`, message });
  }
  const unrelated = partial || type.unbound ? undefined : unrelatedEntity(type);
  if (unrelated) {
    const message = `${type.entities[0].name} and ${unrelated.name} are not related, so no instance can be both`;
    faults.push({ rule: `${unrelated.name}.unrelated_record`, message });
  }
  return faults;
}
