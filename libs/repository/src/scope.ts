import { entityNamesOf } from '#graph';
import { Token } from '#part21';
import type { InstanceType, Population } from '#population';

/** Scope `structure` keeps the instances of these entities and their subtypes. A `*` stands for any text. */
const SEEDS = matcherOf([
  // Products, and how they are put together
  'product*',
  '*assembly*_usage*',
  '*_usage_occurrence*',
  '*_usage_option*',
  'configuration_*',
  'application_*',
  // Properties and units
  'property_definition*',
  'general_property*',
  '*_attribute',
  'measure_with_unit',
  'named_unit',
  'derived_unit',
  // Documents, references to other files, and who is responsible
  'document*',
  'external_source*',
  'identification_*',
  '*_assignment',
  '*document_reference',
  'role_association',
  // Placements
  'context_dependent_shape_representation',
  'representation',
  'representation_relationship*',
  'representation_map',
  'mapped_item',
  'item_defined_transformation',
  'functionally_defined_transformation',
  // Buildings
  'ifcroot',
]);

/** It also keeps whatever those refer to, short of this. */
const GEOMETRY = matcherOf([
  'geometric_representation_item',
  'topological_representation_item',
  'definitional_representation',
  'styled_item',
  'presentation_*',
  'ifcrepresentationitem',
]);

/** Geometry that is kept when something that is kept refers to it. */
const POSITIONS = matcherOf([
  'placement',
  'cartesian_transformation_operator',
  'cartesian_point',
  'direction',
  'mapped_item',
  'ifcplacement',
  'ifccartesianpoint',
  'ifcdirection',
]);

/** An unknown entity among the items of one of these is most likely geometry. */
const CONTAINERS = matcherOf(['representation']);

function matcherOf(patterns: readonly string[]): (type: InstanceType) => boolean {
  const pattern = new RegExp(`^(${patterns.join('|').replaceAll('*', '.*')})$`);
  return (type) => entityNamesOf(type).some((name) => pattern.test(name));
}

/** By index, 1 for the instances that get a node in scope `structure`. Undefined when there is no geometry. */
export function structureOf(population: Population): Uint8Array | undefined {
  const { types, tape, typeIndexes, file } = population;
  if (!types.some(GEOMETRY)) return undefined;
  const barred = types.map((type) => GEOMETRY(type) && !POSITIONS(type));
  const wary = types.map((type) => type.entities.length === 0 || CONTAINERS(type));
  const kept = new Uint8Array(population.size);
  const pending: number[] = [];
  const keep = (index: number): void => {
    kept[index] = 1;
    pending.push(index);
  };
  for (const type of types) if (SEEDS(type) && !barred[type.index]) type.instances.forEach(keep);
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    for (let token = file.roots[index], end = tape.next(token); token < end; token++) {
      if (tape.kinds[token] !== Token.Reference) continue;
      const target = tape.target(token);
      const unknown = types[typeIndexes[target]].entities.length === 0;
      if (!kept[target] && !barred[typeIndexes[target]] && !(unknown && wary[typeIndexes[index]])) keep(target);
    }
  }
  return kept.includes(0) ? kept : undefined;
}
