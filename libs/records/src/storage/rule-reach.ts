import { type Attribute, type Entity, type Expression, expressionsIn, operandsOf, type Role } from '#express';

/** Stands among attribute keys for a USEDIN whose role is any, or is known only when it runs. */
export const ANY_ROLE = '*';

const known = new WeakMap<Entity, ReadonlySet<string>>();

/** The keys of the attributes along which an entity's own rules look backwards, from an instance to its users. */
export function rolesReadBy(entity: Entity): ReadonlySet<string> {
  const cached = known.get(entity);
  if (cached) return cached;
  const keys = new Set<string>();
  const visited = new Set<unknown>();
  const first = (declaration: unknown): boolean => !visited.has(declaration) && Boolean(visited.add(declaration));

  const addRole = ({ attribute }: Role): void => {
    keys.add(attribute.name);
    if (attribute.homonymous) keys.add(`${attribute.entity.name}.${attribute.name}`);
  };
  const visitAttribute = (attribute: Attribute): void => {
    if (attribute.kind === 'inverse') addRole(attribute.role);
    if (attribute.kind === 'derived' && first(attribute)) visit(attribute.expression);
  };
  const visit = (node: Expression): void => {
    if (node.kind === 'attribute') node.sources.forEach(visitAttribute);
    if (node.kind === 'call' && first(node.routine)) expressionsIn(node.routine.body).forEach(visit);
    if (node.kind === 'usedIn' && node.role) addRole(node.role);
    else if (node.kind === 'usedIn' || (node.kind === 'builtin' && /^(usedin|rolesof)$/.test(node.name))) {
      keys.add(ANY_ROLE);
    }
    operandsOf(node).forEach(visit);
  };

  for (const rule of entity.rules) {
    if (rule.kind === 'inverse') visitAttribute(rule.attribute);
    else (rule.kind === 'where' ? [rule.expression] : rule.keys).forEach(visit);
  }
  known.set(entity, keys);
  return keys;
}
