/** Settles which declarations `x.name` can mean. */
import { attributesOf, firstDeclaration, visibleAttribute, type Hierarchy } from '../hierarchy.js';
import { entryOf } from '../lazy.js';
import type { Attribute, Entity, Type } from '../model.js';
import type { Name } from '../parser/syntax.js';
import type { Scope } from '../scope.js';
import { didYouMean } from '../suggestion.js';
import type { Expression } from '../tree.js';
import { isSubtype } from '../types.js';
import { describe } from './checks.js';
import { commonType, entitiesOf, familiesOf, mayBe, withConstantBounds } from './type-algebra.js';

interface Reading {
  readonly sources: readonly Attribute[];
  readonly type: Type;
}

/** One declaration that a name can mean, for an instance that is then known to be of `entity`. */
interface Meaning {
  readonly attribute: Attribute;
  readonly entity: Entity;
}

const readings = new WeakMap<Type, Map<string, Reading>>();

export function accessAttribute(scope: Scope, target: Expression, { name, start }: Name, text: string): Expression {
  const { hierarchy } = scope.universe;
  const entities = entitiesOf(target.type);
  const anywhere = (): Reading => readingOf(hierarchy, meaningsAnywhere(hierarchy, name));
  let reading = entities
    ? entryOf(
        entryOf(readings, target.type, () => new Map()),
        name,
        () => readingOf(hierarchy, meaningsIn(hierarchy, entities, name)),
      )
    : anywhere();
  if (reading.sources.length === 0) {
    if (target.kind === 'invalid') return target;
    const known = entities
      ?.flatMap((entity) => entity.lineage)
      .flatMap(attributesOf)
      .map((attribute) => attribute.name);
    const suggestion = didYouMean(name, known ?? hierarchy.attributeNames());
    const invalid = scope.fault('EXPRESS_NAME', `${describe(target)} has no attribute '${name}'${suggestion}`, start);
    // Variables of published schemas do hold instances that their declared type rules out.
    reading = anywhere();
    if (reading.sources.length === 0) return invalid;
  }
  const own = target.kind === 'variable' && target.variable === reading.sources[0].entity.self;
  const type = own ? reading.type : withConstantBounds(reading.type);
  return { kind: 'attribute', type, target, name, sources: reading.sources, text };
}

function meaningsAnywhere(hierarchy: Hierarchy, name: string): Meaning[] {
  return hierarchy.attributesNamed(name).map((attribute) => ({ attribute, entity: attribute.entity }));
}

/** An entity's own or inherited attribute, or else those of whatever its instances can also be. */
function meaningsIn(hierarchy: Hierarchy, entities: readonly Entity[], name: string): Meaning[] {
  const visible: Meaning[] = [];
  const lacking: Entity[] = [];
  for (const entity of entities) {
    const attribute = visibleAttribute(entity, name);
    if (attribute) visible.push({ attribute, entity });
    else lacking.push(entity);
  }
  const possible = meaningsAnywhere(hierarchy, name).filter((meaning) =>
    lacking.some((entity) => hierarchy.overlap(entity, meaning.entity)),
  );
  const near = (meaning: Meaning): boolean => lacking.some((entity) => hierarchy.shareSubtype(entity, meaning.entity));
  const likely = [...visible, ...possible.filter(near)];
  // Only a complex instance has the others. One of another kind altogether is not what the author meant.
  const families = likely.reduce((all, { attribute }) => all | familiesOf(attribute.type), 0);
  const remote = possible.filter(
    (meaning) => !near(meaning) && (families === 0 || mayBe(meaning.attribute.type, families)),
  );
  return [...likely, ...remote];
}

function readingOf(hierarchy: Hierarchy, meanings: readonly Meaning[]): Reading {
  const overriding = new Set<Attribute>();
  const firsts = new Set<Attribute>();
  const types: Type[] = [];
  for (const { attribute, entity } of meanings) {
    const first = firstDeclaration(attribute);
    const redeclarations = hierarchy.redeclarationsOf(first);
    const inherited = redeclarations.filter((other) => isSubtype(entity, other.entity));
    const hidden = (other: Attribute): boolean =>
      inherited.some((lower) => lower !== other && lower.kind !== 'explicit' && isSubtype(lower.entity, other.entity));
    for (const other of redeclarations) {
      if (other.kind !== 'explicit' && !hidden(other) && hierarchy.overlap(entity, other.entity)) overriding.add(other);
    }
    if (!hidden(first)) firsts.add(first);
    types.push(deepestFirst([attribute, ...inherited])[0].type);
  }
  return { sources: [...deepestFirst([...overriding]), ...firsts], type: commonType(types) };
}

function deepestFirst(attributes: Attribute[]): Attribute[] {
  return attributes.sort((a, b) => b.entity.lineage.length - a.entity.lineage.length);
}
