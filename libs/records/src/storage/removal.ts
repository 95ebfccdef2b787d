import { loadCypher } from '#graph';
import type { InstanceRecord } from '#part21';
import { StepgraphError } from '#problem';
import type { Draft } from './draft.js';
import type { Node } from './excerpt.js';
import { referencesOf, typeNamed, typeNameOf } from './instance-writer.js';
import { EVERYTHING } from './reading.js';

/** An instance that refers in one of these roles is a piece of what it refers to, and is removed with it. */
const PIECES = [
  'condition_parameter.condition',
  'condition_assignment.assigned_condition',
  'activity_property.described_element',
  'activity_property_representation.property',
  'condition_evaluation_parameter.condition_evaluation',
  'condition_evaluation_assignment.assigned_condition_evaluation',
  'related_condition_parameter.conditon_evaluation_parameter',
  'independent_property_representation.definition',
  'component_group_assignment.associated_group',
  'placement_group_area_assignment.placed_group',
  'placement_group_volume_assignment.placed_group',
  'requirement_view_definition_relationship.relating_view',
  'non_feature_shape_model.associated_element',
];

/** These say something about their items, and lose an item that is removed. */
const LABELS = ['classification_assignment', 'date_or_date_time_assignment', 'identification_assignment'];

/** These mean nothing alone, and are removed with their last user. */
const SERVANTS = [
  ...['representation', 'representation_item', 'representation_context', 'value_with_unit'],
  ...['date_time', 'calendar_date', 'local_time', 'item_restricted_requirement'],
  ...['requirement_version', 'requirement', 'view_definition_context'],
];

/** These attributes name what a record is about. Only a stand-in or a combination's relationship serves there. */
const MENTIONS = ['item', 'parameter', 'basis', 'related_view'];

/** These are representations, but records in their own right. */
const MASTERS = ['probability', 'probability_generator', 'non_feature_shape_model'];

const PROBABILITY_VALUES = [
  'probability_numeric_value',
  'probability_derivation_parameter',
  'probability_distribution_parameter',
];

/** A servant with this many users besides those being removed is in use, whoever they are. */
const ENOUGH_USERS = 50;
const USERS_NAMED = 10;

interface Link {
  readonly attribute: string;
  readonly id: number;
}

interface Use {
  readonly used: number;
  readonly id: number;
  readonly type: string;
  readonly attribute: string;
}

/** Completes a draft's removals, and refuses it when something else still needs what it removes. */
export async function settleRemovals(draft: Draft): Promise<void> {
  const settled = new Set<number>();
  const needed: Use[] = [];
  const dropped: Link[] = [];
  const drop = (instances: Iterable<InstanceRecord>): void => {
    for (const instance of instances) {
      // What a label speaks of does not exist for the label's sake.
      const ignored = LABELS.includes(typeNameOf(instance)) ? 'items' : undefined;
      for (const link of referencesOf(draft.schema, instance)) if (link.attribute !== ignored) dropped.push(link);
    }
  };
  drop((await draft.stored(draft.replaced.keys())).values());
  for (;;) {
    const ids = [...draft.removed].filter((id) => !settled.has(id) && settled.add(id));
    if (ids.length > 0) {
      drop((await draft.stored(ids)).values());
      for (const use of await release(draft, ids)) needed.push(use);
    } else if (dropped.length > 0) await removeUnused(draft, dropped.splice(0));
    else break;
  }
  const remaining = needed.filter((use) => stillHolds(draft, use));
  if (remaining.length > 0) throw inUse(draft, remaining);
}

/** Removes the pieces of `ids` and takes them off their labels. Gives their other uses. */
async function release(draft: Draft, ids: readonly number[]): Promise<Use[]> {
  const uses = await usesOf(draft, ids, EVERYTHING.limit);
  await draft.excerpt.load(ids);
  const labels = new Set<number>();
  const others: Use[] = [];
  for (const use of uses) {
    const isPiece = (role: string): boolean => role.endsWith(`.${use.attribute}`) && is(draft, use, role.split('.')[0]);
    if (PIECES.some(isPiece)) draft.remove(use);
    else if (isLabel(draft, use)) labels.add(use.id);
    else others.push(use);
  }
  for (const [id, stored] of await draft.stored(labels)) {
    const items = referencesOf(draft.schema, draft.replaced.get(id) ?? stored).filter(
      (reference) => reference.attribute === 'items' && !draft.removed.has(reference.id),
    );
    if (items.length === 0) draft.remove({ id });
    else await draft.change({ id }, { items });
  }
  return [...others, ...(await pointersAt(draft, ids))];
}

async function removeUnused(draft: Draft, dropped: readonly Link[]): Promise<void> {
  const links = dropped.filter(({ id }) => !draft.removed.has(id));
  const nodes = await draft.excerpt.load(links.map(({ id }) => id));
  const writers = draft.written().filter((instance) => !LABELS.includes(typeNameOf(instance)));
  const newlyUsed = new Set(
    writers
      .filter((instance) => draft.added.has(instance.id) || typeNameOf(instance) !== 'property_value_representation')
      .flatMap((instance) => referencesOf(draft.schema, instance).map(({ id }) => id)),
  );
  const servants = [
    ...new Set(nodes.flatMap((node, index) => (node && serves(node, links[index].attribute) ? node.id : []))),
  ];
  const limit = draft.removed.size + draft.replaced.size + ENOUGH_USERS;
  const uses = new Map(servants.map((id) => [id, [] as Use[]]));
  for (const use of await usesOf(draft, servants, limit)) uses.get(use.used)?.push(use);
  for (const [id, all] of uses) {
    const live = all.filter((use) => stillHolds(draft, use));
    if (all.length < limit && !newlyUsed.has(id) && live.every((use) => isLabel(draft, use))) draft.remove({ id });
  }
}

function serves(node: Node, attribute: string): boolean {
  if (MENTIONS.includes(attribute)) return node.is('Pointer') || node.is('condition_relationship');
  return SERVANTS.some((entity) => node.is(entity)) && !MASTERS.some((entity) => node.is(entity));
}

function is(draft: Draft, { type }: Use, entity: string): boolean {
  return typeNamed(draft.schema, type).entities.some(({ name }) => name === entity);
}

function isLabel(draft: Draft, use: Use): boolean {
  if (use.attribute !== 'items') return false;
  if (LABELS.some((entity) => is(draft, use, entity))) return true;
  // A property value holds a probability's numbers only to give them a unit.
  const used = draft.excerpt.node(use.used);
  return use.type === 'property_value_representation' && PROBABILITY_VALUES.some((entity) => used?.is(entity));
}

function stillHolds(draft: Draft, use: Use): boolean {
  if (draft.removed.has(use.id)) return false;
  const changed = draft.replaced.get(use.id);
  return !changed || referencesOf(draft.schema, changed).some(({ id }) => id === use.used);
}

async function usesOf(draft: Draft, ids: readonly number[], limit: number): Promise<Use[]> {
  if (ids.length === 0) return [];
  const parameters = { population: draft.editor.revision.key, ids, types: null, limit: BigInt(limit) };
  return draft.editor.read<Use>(loadCypher('records/referrers'), parameters);
}

/** A stand-in for an instance of the same population holds its number, which no relationship shows. */
async function pointersAt(draft: Draft, ids: readonly number[]): Promise<Use[]> {
  const targets = ids.map((instance, position) => ({ name: '', instance, position }));
  const rows = await draft.editor.read<{ position: number; id: number }>(loadCypher('records/find-pointers'), {
    population: draft.editor.revision.key,
    targets,
  });
  return rows.map(({ position, id }) => ({ used: ids[position], id, type: 'resource_item', attribute: '' }));
}

function inUse(draft: Draft, uses: readonly Use[]): StepgraphError {
  const users = [...new Set(uses.toSorted((a, b) => a.id - b.id).map(({ id, type }) => `#${id} (${type})`))];
  const more = users.length > USERS_NAMED ? ` and ${users.length - USERS_NAMED} more` : '';
  const used = draft.excerpt.node(uses[0].used)?.type ?? 'instance';
  const message = `The ${used} #${uses[0].used} is still used by ${users.slice(0, USERS_NAMED).join(', ')}${more}.`;
  return new StepgraphError('RECORD_IN_USE', message);
}
