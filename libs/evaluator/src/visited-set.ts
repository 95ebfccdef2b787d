/**
 * Many functions carry the set of what they have seen through their recursion, and only ever ask whether something
 * is in it. Run as written they take a step per path, which is exponential. But such a call gives the same result for
 * any set that answers its questions alike, so remembering the questions makes it a step per instance.
 */
import { baseOf, expressionsIn, operandsOf, partsOf, statementsIn } from '#express';
import type { Expression, Routine, Variable } from '#express';
import { append, contains, has, union } from './aggregates.js';
import { identicalLists } from './call-stack.js';
import type { Call } from './call-stack.js';
import type { Callable } from './calls.js';
import { hashAll } from './hashing.js';
import type { Machine } from './machine.js';
import { readsHiddenVariables, unitedIn, variableIn } from './shapes.js';
import { Aggregate, UNKNOWN } from './values.js';
import type { Value } from './values.js';

const NOTHING = new Aggregate('set', []);

/** The parameter, and the locals that are assigned it with more members. */
function copiesOf(routine: Routine, parameter: Variable): Set<Variable | undefined> {
  const copies = new Set<Variable | undefined>([parameter]);
  for (let size = 0; size < copies.size;) {
    size = copies.size;
    for (const statement of statementsIn(routine.body)) {
      if (statement.kind === 'assign' && copies.has(variableIn(unitedIn(statement.value)[0])))
        copies.add(statement.variable);
    }
  }
  return copies;
}

/** The IN tests on a parameter that is otherwise only added to and passed on in its own place. */
function questionsTo(routine: Routine, position: number): Expression[] | undefined {
  const copies = copiesOf(routine, routine.parameters[position]);
  const questions: Expression[] = [];
  let passedOn = false;
  const isCopy = (node: Expression): boolean => {
    const [first, ...added] = unitedIn(node);
    return copies.has(variableIn(first)) && added.every(isBlind);
  };
  const isBlind = (node: Expression): boolean => {
    if (node.kind === 'variable') return !copies.has(node.variable);
    if (node.kind === 'in' && isCopy(node.right)) return questions.push(node) > 0 && isBlind(node.left);
    if (node.kind === 'call' && node.routine === routine && isCopy(node.args[position])) {
      passedOn = true;
      return node.args.every((arg, at) => at === position || isBlind(arg));
    }
    return operandsOf(node).every(isBlind);
  };
  const fits = statementsIn(routine.body).every((statement) => {
    if (statement.kind === 'procedure') return false;
    if (statement.kind !== 'assign' || !copies.has(statement.variable))
      return partsOf(statement).expressions.every(isBlind);
    return statement.path.length === 0 && (isCopy(statement.value) || isBlind(statement.value));
  });
  return fits && passedOn && !expressionsIn(routine.body).some(readsHiddenVariables) ? questions : undefined;
}

function commonTo(a: Aggregate, b: Aggregate): Value[] {
  const [small, large] = a.size <= b.size ? [a, b] : [b, a];
  return small.members().filter((member) => has(large, member));
}

class Search implements Call {
  running = false;
  result: Value | undefined = undefined;
  asked = NOTHING;
  private found: Value[] | undefined;

  constructor(
    readonly args: readonly Value[],
    readonly others: readonly Value[],
    private readonly visited: Aggregate,
    private readonly run: (search: Search) => Value,
  ) {}

  compute(): Value {
    return this.run(this);
  }

  servesFor(visited: Aggregate): boolean {
    if (this.result === undefined)
      return visited.size === this.visited.size && commonTo(visited, this.visited).length === visited.size;
    this.found ??= commonTo(this.asked, this.visited);
    return (
      this.found.every((member) => has(visited, member)) && commonTo(this.asked, visited).length === this.found.length
    );
  }
}

/** Undefined when the function has no such parameter. */
export function visitedSetSearch(
  machine: Machine,
  routine: Routine,
  run: Callable,
  general: Callable,
): Callable | undefined {
  const position = routine.parameters.findIndex(
    ({ type }, at) => baseOf(type).kind === 'set' && questionsTo(routine, at),
  );
  if (position < 0) return undefined;
  let current: Search | undefined;
  for (const question of questionsTo(routine, position) ?? []) {
    machine.watchers.set(question, (member) => {
      if (current) current.asked = append(current.asked, member);
    });
  }
  const runSearch = (search: Search): Value => {
    const outer = current;
    current = search;
    try {
      return run(search.args);
    } finally {
      current = outer;
    }
  };
  const searches = new Map<number, Search[]>();
  machine.stack.register(searches);
  return (args) => {
    const visited = args[position];
    // A `?` in the set turns every answer FALSE into UNKNOWN.
    if (!(visited instanceof Aggregate) || contains(visited, UNKNOWN) !== false) return general(args);
    const others = args.filter((_, at) => at !== position);
    const hash = hashAll(others);
    const alike = searches.get(hash) ?? [];
    machine.clock.tick(alike.length);
    let search = alike.find((earlier) => identicalLists(earlier.others, others) && earlier.servesFor(visited));
    if (!search) searches.set(hash, [...alike, (search = new Search(args, others, visited, runSearch))]);
    const result = machine.stack.resultOf(search);
    if (current) {
      const { asked } = search;
      current.asked = asked.size > current.asked.size ? union(asked, current.asked) : union(current.asked, asked);
    }
    return result;
  };
}
