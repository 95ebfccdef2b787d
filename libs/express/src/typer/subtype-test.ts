import { isSamePath } from '../analysis/walk.js';
import type { Entity } from '../model.js';
import type { Comparison, Expression } from '../tree.js';
import { isSubtype } from '../types.js';
import { SIMPLE } from './type-algebra.js';

/**
 * `TYPEOF(x\entity) <> TYPEOF(x)` is how the application modules ask whether x is more than that entity. In the tree
 * `x\entity` is the whole instance, which would make it FALSE for every x, so it becomes a test for the subtypes.
 */
export function asSubtypeTest({ operator, left, right, text }: Comparison): Expression | undefined {
  if (operator !== '<>' && operator !== '=') return undefined;
  const [a, b] = [left, right].map((side) =>
    side.kind === 'builtin' && side.name === 'typeof' ? side.args[0] : undefined,
  );
  const [part, whole] = a?.kind === 'group' ? [a, b] : [b, a];
  if (part?.kind !== 'group' || !whole || !isSamePath(part.target, whole)) return undefined;
  if (whole.type.kind !== 'entity' || !isSubtype(whole.type, part.entity)) return undefined;
  const { lineage } = part.entity;
  const others = new Set(lineage.flatMap(({ subtypes }) => subtypes).filter((entity) => !lineage.includes(entity)));
  const isMore = anyOf(whole, [...others]);
  return operator === '<>'
    ? { ...isMore, text }
    : { kind: 'unary', type: SIMPLE.logical, operator: 'not', operand: isMore, text };
}

/** Balanced, since an entity may have a hundred subtypes and Cypher's nesting is limited. */
function anyOf(operand: Expression, entities: readonly Entity[]): Expression {
  const type = SIMPLE.logical;
  if (entities.length === 0) return { kind: 'literal', type, value: false };
  if (entities.length === 1) return { kind: 'typeTest', type, operand, tested: entities[0] };
  const half = entities.length >> 1;
  const [left, right] = [entities.slice(0, half), entities.slice(half)].map((some) => anyOf(operand, some));
  return { kind: 'logical', type, operator: 'or', left, right };
}
