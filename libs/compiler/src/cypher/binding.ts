/** Gives a value a name, so that it is computed once, and only on the paths that need it. */
import { type Code, type Name, mapCode } from './code.js';
import { factsOf, isAtomic, isNullable, mentions, present } from './facts.js';
import { any, compare, concat, contains, memberAt, select, size } from './lists.js';
import { call, cases, firstOf, isNull, isPresent, junction, list, map, not } from './scalars.js';
import { FALSE, operator, property, reference, strictly, when } from './scalars.js';

/** Rewrites the operands of `code`, and simplifies what that makes possible. */
export function rebuild(code: Code, rewrite: Parameters<typeof mapCode>[1]): Code {
  const rebuilt = simplify(mapCode(code, rewrite));
  return code.present ? present(rebuilt) : rebuilt;
}

function simplify(code: Code): Code {
  switch (code.kind) {
    case 'property':
      return property(code.target, code.key);
    case 'index':
      return memberAt(code.target, code.index);
    case 'call':
      return code.callee === 'size' ? size(code.args[0]) : call(code.callee, ...code.args);
    case 'operator':
      if (code.operator === 'IN') return contains(code.right, code.left);
      return ['=', '<>', '<', '<=', '>', '>='].includes(code.operator)
        ? compare(code.operator as '=', code.left, code.right)
        : operator(code.operator, code.left, code.right);
    case 'concat':
      return concat(code.operands);
    case 'junction':
      return junction(code.operator, code.operands);
    case 'not':
      return not(code.operand);
    case 'isNull':
      return isNull(code.operand);
    case 'labels':
      return hasLabel(code.operand, code.labels);
    case 'case':
      return cases(code.branches, code.otherwise);
    case 'let':
      return bind(code.name, code.value, code.body);
    case 'select':
      return select(code.clauses, code.result);
    case 'first':
      return firstOf(code, code.result);
    case 'any':
      return any(code.clauses);
    default:
      return code;
  }
}

export function substitute(code: Code, name: Name, value: Code): Code {
  if (!mentions(code, name)) return code;
  if (code.kind === 'name') return code.present ? present(value) : value;
  return rebuild(code, (operand) => substitute(operand, name, value));
}

/** `body` with `name` standing for `value`. */
export function bind(name: Name, value: Code, body: Code): Code {
  const use = factsOf(body).uses.get(name);
  if (!use) return body;
  const isCheap = isAtomic(value) || (value.kind === 'property' && value.target.kind === 'name' && use.count <= 4);
  if (value.kind === 'name' || (!use.pinned && (isCheap || use.count === 1))) return substitute(body, name, value);
  const sunk = sink(name, value, body);
  if (sunk) return sunk;
  if (value.kind === 'first' && value.present && value.result.kind === 'name') {
    return firstOf(value, substitute(body, name, value.result));
  }
  return { kind: 'let', name, value, body };
}

/** Moves the binding into the one part of `body` that uses it. */
function sink(name: Name, value: Code, body: Code): Code | undefined {
  if (body.kind === 'case') {
    const first = body.branches.findIndex((branch) => mentions(branch.when, name) || mentions(branch.then, name));
    if (first > 0) {
      return cases(body.branches.slice(0, first), bind(name, value, cases(body.branches.slice(first), body.otherwise)));
    }
  }
  let users = 0;
  mapCode(body, (operand, position) => {
    if (mentions(operand, name)) users += position === 'once' ? 1 : 2;
    return operand;
  });
  if (users !== 1) return undefined;
  const moved = mapCode(body, (operand) => (mentions(operand, name) ? bind(name, value, operand) : operand));
  return moved.kind === 'let' ? moved : simplify(moved);
}

/** Collects bindings, to put them around code that is made later. */
export class Bindings {
  private readonly bound: { name: Name; value: Code }[] = [];

  /** Code that stands for `value` and may be repeated. The parts of a map are named apart, so reading one folds. */
  add(value: Code, hint: string): Code {
    if (isAtomic(value)) return value;
    if (value.kind === 'map') return map([...value.entries].map(([key, part]) => [key, this.add(part, key)]));
    if (value.kind === 'list' && value.items.length === 1) return list([this.add(value.items[0], hint)]);
    const name: Name = { hint };
    this.bound.push({ name, value });
    return reference(name, isNullable(value));
  }

  around(body: Code): Code {
    return this.bound.reduceRight((inner, { name, value }) => bind(name, value, inner), body);
  }
}

export function share(value: Code, hint: string, body: (value: Code) => Code): Code {
  const bindings = new Bindings();
  return bindings.around(body(bindings.add(value, hint)));
}

/** `code` without the claim that `name` is not null, if a null there makes it null all by itself. */
function passingNull(code: Code, name: Name): Code | undefined {
  if (code.kind === 'name') return code.name === name ? reference(name, true) : undefined;
  if (code.kind === 'first') {
    const [start] = code.clauses;
    const startsThere = start.kind === 'step' && start.from.kind === 'name' && start.from.name === name;
    return startsThere ? { ...code, present: false } : undefined;
  }
  const isStrict =
    ['property', 'index', 'labels', 'not'].includes(code.kind) ||
    (code.kind === 'operator' && code.operator !== 'IN') ||
    (code.kind === 'call' && code.callee === 'size');
  if (!isStrict) return undefined;
  let passes = true;
  const weakened = mapCode(code, (operand) => {
    const inner = mentions(operand, name) ? passingNull(operand, name) : operand;
    passes &&= inner !== undefined;
    return inner ?? operand;
  });
  return passes && mentions(code, name) ? { ...weakened, present: false } : undefined;
}

/** Null when `value` is null, else `body` of it. */
export function whenPresent(value: Code, hint: string, body: (value: Code) => Code): Code {
  return strictly(value, (inner) =>
    share(inner, hint, (shared) => {
      const result = body(present(shared));
      const isGuarded = shared.kind === 'name' && isNullable(shared);
      return (isGuarded && passingNull(result, shared.name)) || when(isPresent(shared), result);
    }),
  );
}

/** Whether a node has one of the labels. Null when it is. */
export function hasLabel(node: Code, labels: readonly string[]): Code {
  return strictly(node, (inner) =>
    labels.length === 0
      ? when(isPresent(inner), FALSE)
      : share(inner, 'node', (operand) => ({ kind: 'labels', operand, labels })),
  );
}
