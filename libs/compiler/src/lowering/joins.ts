/**
 * `QUERY(y <* extent | condition)` inside another loop would search an extent once per instance. When the condition
 * ties `y` to something else through references, following those references backwards finds the few candidates.
 */
import { type Attribute, type Expression, type Role, type Variable, baseOf, isAggregate } from '#express';
import { termOf } from './routines.js';
import { NO_MEMBERS, type Term, bindTerm, freeIn, freeInLoop, read, temporary } from './term.js';

/** Calls are followed this deep, which also ends the search in recursive functions. */
const DEPTH = 4;

/** A list, free of `sought`, that holds every value of it for which `condition` is TRUE. */
export function candidatesFor(sought: Variable, condition: Term, depth = 0): Term | undefined {
  const inner = (term: Term): Term | undefined => candidatesFor(sought, term, depth);
  const isFree = (term: Term): boolean => !freeIn(term).has(sought);
  const meeting = (a: Expression, b: Expression): Term | undefined => {
    if (isFree(a) === isFree(b)) return undefined;
    const [known, open] = isFree(a) ? [a, b] : [b, a];
    return isOfInstances(known) || isOfInstances(open)
      ? solve(sought, open, { kind: 'instancesIn', value: known })
      : undefined;
  };
  switch (condition.kind) {
    case 'literal':
      return condition.value === true ? undefined : NO_MEMBERS;
    case 'logical':
      if (condition.operator === 'and') return inner(condition.left) ?? inner(condition.right);
      return either(inner(condition.left), inner(condition.right));
    case 'if':
      return either(inner(condition.then) ?? inner(condition.condition), inner(condition.otherwise));
    case 'in':
      return meeting(condition.left, condition.right);
    case 'comparison': {
      const { operator, left, right } = condition;
      if (operator === ':=:') return meeting(left, right);
      const bound = right.kind === 'literal' && typeof right.value === 'number' ? right.value : -1;
      const wantsSome = operator === '>' ? bound >= 0 : (operator === '>=' || operator === '=') && bound >= 1;
      if (!wantsSome || left.kind !== 'builtin' || left.name !== 'sizeof') return undefined;
      const [counted] = left.args;
      if (counted.kind === 'aggregateOperation' && counted.operator === 'intersection')
        return meeting(counted.left, counted.right);
      if (counted.kind !== 'query') return undefined;
      return inner({
        kind: 'some',
        loop: { variable: counted.variable, members: counted.source },
        condition: counted.condition,
      });
    }
    case 'some': {
      const piece = freeInLoop(condition.loop).includes(sought) ? undefined : inner(condition.condition);
      return piece && { kind: 'collect', loop: condition.loop, piece };
    }
    case 'let': {
      const body = condition.variable === sought ? undefined : inner(condition.body);
      return body && (isFree(condition.value) || !freeIn(body).has(condition.variable))
        ? bindTerm(condition.variable, condition.value, body)
        : undefined;
    }
    case 'call': {
      const { routine, args } = condition;
      const open = args.filter((arg) => !isFree(arg));
      if (open.length !== 1 || routine.parent || depth >= DEPTH) return undefined;
      const at = args.indexOf(open[0]);
      const body =
        isOfInstances(open[0]) && open[0].kind === 'variable'
          ? candidatesFor(routine.parameters[at], termOf(routine), depth + 1)
          : undefined;
      return (
        body &&
        args.reduceRight((rest: Term, arg, i) => (i === at ? rest : bindTerm(routine.parameters[i], arg, rest)), body)
      );
    }
    default:
      return undefined;
  }
}

function either(a: Term | undefined, b: Term | undefined): Term | undefined {
  return a && b && { kind: 'join', lists: [a, b] };
}

function isOfInstances({ type }: Expression): boolean {
  let base = baseOf(type);
  while (isAggregate(base)) base = baseOf(base.element);
  return base.kind === 'entity' || (base.kind === 'select' && base.types.length === 0);
}

/** The values of `sought` for which `open` is, or holds, one of the instances in `targets`. */
function solve(sought: Variable, open: Expression, targets: Term): Term | undefined {
  const through = (step: (target: Expression) => Term | undefined, rest: Expression): Term | undefined => {
    const variable = temporary('linked');
    const piece = step(read(variable));
    return piece && solve(sought, rest, { kind: 'collect', loop: { variable, members: targets }, piece });
  };
  switch (open.kind) {
    case 'variable':
      return open.variable === sought ? targets : undefined;
    case 'group':
      return solve(sought, open.target, targets);
    case 'usedIn': {
      const { role } = open;
      return role && through((user) => referredToBy(user, role), open.target);
    }
    case 'attribute':
      return through(
        (target) => open.sources.map((source) => holdersOf(target, source)).reduce(either, NO_MEMBERS),
        open.target,
      );
    default:
      return undefined;
  }
}

function referredToBy(user: Expression, { attribute }: Role): Term {
  const value: Expression = {
    kind: 'attribute',
    target: user,
    name: attribute.name,
    sources: [attribute],
    type: attribute.type,
  };
  return { kind: 'instancesIn', value };
}

function holdersOf(target: Expression, source: Attribute): Term | undefined {
  if (source.kind === 'derived') return undefined;
  if (source.kind === 'inverse') return referredToBy(target, source.role);
  const role = { entity: source.entity, attribute: source };
  return { kind: 'usedIn', target, role, type: { kind: 'bag', element: source.entity } };
}
