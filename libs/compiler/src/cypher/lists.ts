/** Constructors for lists and rows. They fuse a chain of filters and patterns into one pass. */
import { bind, share, substitute } from './binding.js';
import { type Clause, type Code, type Name, mapClause } from './code.js';
import { factsOf, isAtomic, isNullLiteral, isNullable, mentions, present } from './facts.js';
import { EMPTY, FALSE, NULL, TRUE, and, call, isLiteral, isPresent, isTrue, list, literal } from './scalars.js';
import { mapResults, not, operator, or, reference, strictly, when } from './scalars.js';

const isEmptyList = (code: Code): boolean => code.kind === 'list' && code.items.length === 0;
const arranges = (clause: Clause): boolean => clause.kind === 'distinct' || clause.kind === 'order';

export const each = (name: Name, source: Code): Clause => ({ kind: 'each', name, source });
export const where = (condition: Code): Clause => ({ kind: 'where', condition });

export function concat(all: readonly Code[]): Code {
  if (all.some(isNullLiteral)) return NULL;
  const operands: Code[] = [];
  for (const operand of all.flatMap((code) => (code.kind === 'concat' && !code.present ? code.operands : [code]))) {
    const last = operands.at(-1);
    if (last?.kind === 'list' && operand.kind === 'list') {
      operands[operands.length - 1] = list([...last.items, ...operand.items]);
    } else if (!isEmptyList(operand)) operands.push(operand);
  }
  return operands.length > 1 ? { kind: 'concat', operands } : (operands[0] ?? EMPTY);
}

/** `clauses` with a list that is itself made of rows replaced by those rows, as far as that keeps the meaning. */
function fuse(clauses: readonly Clause[], result: Code): { clauses: Clause[]; result: Code } {
  for (const [at, clause] of clauses.entries()) {
    if (clause.kind !== 'each') continue;
    const before = clauses.slice(0, at);
    const after = clauses.slice(at + 1);
    const { name, source } = clause;
    const replace = (rows: readonly Clause[], member: Code): ReturnType<typeof fuse> => {
      if (member.kind !== 'name') {
        return fuse([...before, ...rows, { kind: 'with', name, value: member }, ...after], result);
      }
      if (member.name.anonymous && !name.anonymous) Object.assign(member.name, { hint: name.hint, anonymous: false });
      const rename = (code: Code): Code => substitute(code, name, member);
      const renamed = after.map((later) => mapClause(later, rename, 'once'));
      const rest = renamed.map((later) =>
        later.kind === 'distinct' && later.name === name ? { ...later, name: member.name } : later,
      );
      return fuse([...before, ...rows, ...rest], rename(result));
    };
    if (at > 0 && source.kind === 'case' && source.branches.length === 1 && isEmptyList(source.otherwise)) {
      const [{ when: condition, then }] = source.branches;
      return fuse([...before, where(condition), each(name, then), ...after], result);
    }
    if (at > 0 && source.kind === 'first' && source.clauses.every((row) => row.kind === 'step' && row.single)) {
      return fuse([...before, ...source.clauses, each(name, source.result), ...after], result);
    }
    if (at > 0 && source.kind === 'list' && source.items.length === 1) {
      const [member] = source.items;
      if (member.kind !== 'name' || after.every((later) => !arranges(later))) return replace([], member);
    }
    const walks = source.kind === 'select' && source.clauses.some(({ kind }) => kind === 'walk');
    if (source.kind !== 'select' || (at > 0 && (walks || source.clauses.some(arranges)))) continue;
    const [head] = source.clauses;
    const staysSimple = [...source.clauses.slice(1), ...after].every(({ kind }) => kind === 'where');
    const keepsNull = at > 0 || !isNullable(source) || (staysSimple && head.kind === 'each');
    if (keepsNull && source.result.kind === 'name' && !mentions(source, source.result.name)) {
      const rows = head.kind === 'each' && source.present ? [each(head.name, present(head.source))] : [head];
      return replace([...rows, ...source.clauses.slice(1)], source.result);
    }
  }
  return tidy(clauses, result);
}

/** Joins neighbouring filters, and writes a value that only the result uses, once, into the result. */
function tidy(all: readonly Clause[], result: Code): { clauses: Clause[]; result: Code } {
  const clauses: Clause[] = [];
  for (const clause of all) {
    const last = clauses.at(-1);
    if (clause.kind !== 'where') clauses.push(clause);
    else if (last?.kind === 'where') clauses[clauses.length - 1] = where(and(last.condition, clause.condition));
    else if (!isLiteral(clause.condition, true)) clauses.push(clause);
  }
  const last = clauses.at(-1);
  if (last?.kind !== 'with') return { clauses, result };
  const use = factsOf(result).uses.get(last.name);
  if (use && (use.count > 1 || use.pinned)) return { clauses, result };
  return tidy(clauses.slice(0, -1), substitute(result, last.name, last.value));
}

function hasNoRows(clauses: readonly Clause[]): boolean {
  return clauses.some(
    (clause) =>
      (clause.kind === 'where' && clause.condition.kind === 'literal' && clause.condition.value !== true) ||
      (clause.kind === 'each' && (isEmptyList(clause.source) || isNullLiteral(clause.source))),
  );
}

/** Runs `build` on rows whose first list is not null, unless a plain comprehension gives that null by itself. */
function overRows(all: readonly Clause[], result: Code, build: (clauses: Clause[], result: Code) => Code): Code {
  const run = (clauses: readonly Clause[]): Code => {
    const fused = fuse(clauses, result);
    const [head, ...rest] = fused.clauses;
    const needsGuard = hasNoRows(fused.clauses) || rest.some(({ kind }) => kind !== 'where');
    if (head.kind !== 'each' || !isNullable(head.source) || !needsGuard) return build(fused.clauses, fused.result);
    return share(head.source, 'members', (source) =>
      when(isPresent(source), build([each(head.name, present(source)), ...rest], fused.result)),
    );
  };
  const [head, ...rest] = all;
  return head.kind === 'each' ? strictly(head.source, (source) => run([each(head.name, source), ...rest])) : run(all);
}

export function select(all: readonly Clause[], member: Code): Code {
  return overRows(all, member, (clauses, result) => {
    if (hasNoRows(clauses)) return EMPTY;
    const [head, filter] = clauses;
    if (head.kind === 'each' && clauses.length === 1 && result.kind === 'name' && result.name === head.name) {
      return head.source;
    }
    if (head.kind === 'each' && head.source.kind === 'list' && isAtomic(head.source) && clauses.length <= 2) {
      const at = (code: Code, item: Code): Code => substitute(code, head.name, item);
      if (!filter || filter.kind === 'where') {
        const rows = unrolled(head.source.items, (item) =>
          filter ? when(at(filter.condition, item), list([at(result, item)]), EMPTY) : list([at(result, item)]),
        );
        if (rows) return rows;
      }
    }
    return { kind: 'select', clauses, result };
  });
}

/** The rows of a comprehension over constants, when they all fold to constants. */
function unrolled(items: readonly Code[], row: (item: Code) => Code): Code | undefined {
  const rows: Code[] = [];
  for (const item of items) {
    if (item.kind !== 'literal' || item.value === null) return undefined;
    rows.push(row(item));
    if (!isAtomic(rows[rows.length - 1])) return undefined;
  }
  return concat(rows);
}

export function any(all: readonly Clause[]): Code {
  return overRows(all, TRUE, (rows) => {
    if (hasNoRows(rows)) return FALSE;
    const needed = rows.filter((clause) => !arranges(clause));
    if (needed.length < rows.length) return any(needed);
    const [head, ...rest] = rows;
    if (head.kind !== 'each') return { kind: 'any', clauses: rows };
    if (rest.length === 0) return hasMembers(head.source);
    if (
      head.source.kind === 'list' &&
      head.source.items.length === 1 &&
      rest.length === 1 &&
      rest[0].kind === 'where'
    ) {
      return isTrue(bind(head.name, head.source.items[0], rest[0].condition));
    }
    if (rest.every(({ kind }) => kind === 'where')) return { kind: 'any', clauses: rows };
    const split = rest.findIndex(({ kind }) => kind !== 'where');
    const [inner, ...others] = rest.slice(split);
    if (inner.kind === 'with') return { kind: 'any', clauses: rows };
    return any([head, ...rest.slice(0, split), where(isTrue(any([inner, ...others])))]);
  });
}

/** Whether a list has a member, without making the list. */
export function hasMembers(code: Code): Code {
  return strictly(code, (members) => {
    if (members.kind === 'list') return literal(members.items.length > 0);
    if (members.kind === 'select') return any(members.clauses);
    if (members.kind === 'case') return mapResults(members, hasMembers);
    if (members.kind === 'concat' && !isNullable(members)) {
      return or(...members.operands.map((operand) => hasMembers(present(operand))));
    }
    return operator('>', call('size', members), literal(0));
  });
}

export function size(code: Code): Code {
  return strictly(code, (members) => {
    if (members.kind === 'list') return literal(members.items.length);
    const only = members.kind === 'select' && members.clauses.length === 1 ? members.clauses[0] : undefined;
    return only?.kind === 'each' ? size(only.source) : { kind: 'call', callee: 'size', args: [members] };
  });
}

/** A comparison of numbers. One that only asks whether a list is empty stops at the first member. */
export function compare(relation: '=' | '<>' | '<' | '<=' | '>' | '>=', left: Code, right: Code): Code {
  if (right.kind !== 'literal' || typeof right.value !== 'number') {
    if (left.kind !== 'literal' || typeof left.value !== 'number') return operator(relation, left, right);
    const mirrored = ({ '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const)[relation];
    return compare(mirrored, right, left);
  }
  const question = `${relation} ${right.value}`;
  const isSome = ['> 0', '>= 1', '<> 0'].includes(question);
  if (!isSome && !['= 0', '< 1', '<= 0'].includes(question)) return operator(relation, left, right);
  return strictly(left, (count) => {
    const counted = count.kind === 'call' && count.callee === 'size' ? count.args[0] : undefined;
    if (!counted || !['select', 'case', 'concat'].includes(counted.kind)) return operator(relation, count, right);
    return isSome ? hasMembers(counted) : not(hasMembers(counted));
  });
}

/** Cypher's IN: false for a null that is sought in an empty list. */
export function contains(members: Code, sought: Code): Code {
  if (isNullLiteral(members)) return NULL;
  if (members.kind === 'list' && members.items.length === 0) return FALSE;
  if (members.kind === 'list' && members.items.length === 1) return operator('=', sought, members.items[0]);
  if (members.kind === 'list' && sought.kind === 'literal' && members.items.every(({ kind }) => kind === 'literal')) {
    return or(...members.items.map((item) => operator('=', sought, item)));
  }
  return { kind: 'operator', operator: 'IN', left: sought, right: members };
}

/** The member at a position from 0, which must not be negative. */
export function memberAt(code: Code, index: Code): Code {
  if (isNullLiteral(index)) return NULL;
  return strictly(code, (target) =>
    target.kind === 'list' && index.kind === 'literal' && typeof index.value === 'number'
      ? (target.items[index.value] ?? NULL)
      : { kind: 'index', target, index },
  );
}

export function slice(target: Code, from?: Code, to?: Code): Code {
  return isNullLiteral(target) ? NULL : { kind: 'slice', target, from, to };
}

/** Keeps the first of equal members. Nulls count as equal. */
export function distinct(code: Code): Code {
  return strictly(code, (members) => {
    if (members.kind === 'list' && members.items.length <= 1) return members;
    if (members.kind === 'list' && members.items.every((item) => item.kind === 'literal')) {
      return list([...new Map(members.items.map((item) => [item.value, item])).values()]);
    }
    const name: Name = { hint: 'member', anonymous: true };
    return select([each(name, members), { kind: 'distinct', name }], reference(name, true));
  });
}

/** `[name IN source WHERE condition | result]`. */
export function comprehension(
  source: Code,
  hint: string,
  row: (member: Code) => { where?: Code; result?: Code },
  nullable = false,
): Code {
  const name: Name = { hint, anonymous: true };
  const member = reference(name, nullable);
  const { where: condition = TRUE, result = member } = row(member);
  return select([each(name, source), where(condition)], result);
}

export function some(source: Code, hint: string, test: (member: Code) => Code, nullable = false): Code {
  const name: Name = { hint, anonymous: true };
  return any([each(name, source), where(test(reference(name, nullable)))]);
}

export function range(from: Code, to: Code): Code {
  return call('range', from, to);
}

export function reduce(
  initial: Code,
  source: Code,
  hints: readonly [state: string, member: string],
  step: (state: Code, member: Code) => Code,
): Code {
  const [state, name] = hints.map((hint): Name => ({ hint }));
  const body = step(reference(state, true), reference(name, true));
  return isEmptyList(source) ? initial : { kind: 'reduce', state, initial, name, source, body };
}
