import type { Case, If, ProcedureCall, Repeat, Statement } from '#express';
import { allowFor, jumpsOut } from './effects.js';
import type { Outcome } from './effects.js';
import { equal } from '../values/equality.js';
import { truthOf } from '../values/logic.js';
import { runWith } from '../machine.js';
import type { Machine } from '../machine.js';
import { compilePlace } from './places.js';
import { aggregateVisitedBy } from '../shortcuts/shapes.js';
import { UNDECIDED, Undecided } from '../values/values.js';
import type { Plain, Value } from '../values/values.js';

/** How a statement ended. `MayJump` is an ESCAPE or SKIP under a condition that could not be decided. */
export const Flow = { Next: 0, Skip: 1, Escape: 2, MayJump: 3, Return: 4 } as const;

type Step = () => number;

export interface Scope {
  readonly machine: Machine;
  readonly outcome: Outcome;
  /** Runs a procedure and gives the last values of its parameters. */
  readonly procedure: (call: ProcedureCall) => (args: Value[]) => Value[];
}

export function compileBlock(scope: Scope, block: readonly Statement[]): Step {
  const steps = block.map((statement) => compileStatement(scope, statement));
  if (steps.length === 1) return steps[0];
  return () => {
    for (let at = 0; at < steps.length; at++) {
      const flow = steps[at]();
      if (flow !== Flow.Next) return flow;
    }
    return Flow.Next;
  };
}

/** What happens in place of branches when it can't be told which of them is taken. */
function eitherOf({ machine, outcome }: Scope, branches: readonly Statement[]): Step {
  const allow = allowFor(machine, branches, outcome);
  return () => {
    allow();
    if (outcome.possible === UNDECIDED) return Flow.Return;
    return jumpsOut(branches, 'escape', 'skip') ? Flow.MayJump : Flow.Next;
  };
}

function compileIf(scope: Scope, statement: If): Step {
  const condition = scope.machine.compile(statement.condition);
  const then = compileBlock(scope, statement.then);
  const otherwise = compileBlock(scope, statement.otherwise);
  const either = eitherOf(scope, [...statement.then, ...statement.otherwise]);
  return () => {
    const truth = truthOf(condition());
    return truth === true ? then() : truth === UNDECIDED ? either() : otherwise();
  };
}

function compileCase(scope: Scope, statement: Case): Step {
  const { machine } = scope;
  const selector = machine.compile(statement.selector);
  const branches = statement.branches.flatMap(({ labels, body }) => {
    const step = compileBlock(scope, body);
    return labels.map((label) => ({ label: machine.compile(label), step }));
  });
  const otherwise = compileBlock(scope, statement.otherwise);
  const either = eitherOf(scope, [...statement.branches.flatMap(({ body }) => body), ...statement.otherwise]);
  return () => {
    const value = selector();
    for (const { label, step } of branches) {
      const truth = equal(machine.reader, value, label());
      if (truth === true) return step();
      if (truth === UNDECIDED) return either();
    }
    return otherwise();
  };
}

/** One turn of a loop with its WHILE and UNTIL. `Escape` ends the loop. */
function compileTurn(scope: Scope, statement: Repeat): Step {
  const { machine } = scope;
  const body = compileBlock(scope, statement.body);
  const before = statement.while && machine.compile(statement.while);
  const after = statement.until && machine.compile(statement.until);
  return () => {
    machine.clock.tick();
    const goesOn = before ? truthOf(before()) : true;
    if (goesOn !== true) return goesOn === UNDECIDED ? Flow.MayJump : Flow.Escape;
    const flow = body();
    if (flow > Flow.Skip) return flow;
    const ends = after ? truthOf(after()) : false;
    return ends === true ? Flow.Escape : ends === UNDECIDED ? Flow.MayJump : Flow.Next;
  };
}

/** A loop over an aggregate that may have more members: the known ones get their turn, with others in between. */
function compileOpenLoop(scope: Scope, statement: Repeat, turn: Step, allow: () => void): Step {
  const aggregate = jumpsOut(statement.body, 'escape') ? undefined : aggregateVisitedBy(statement);
  if (!aggregate || !statement.range) return () => Flow.MayJump;
  const cell = scope.machine.cell(aggregate);
  const counter = scope.machine.cell(statement.range.variable);
  return () => {
    const known = cell.value instanceof Undecided ? cell.value.known : undefined;
    if (!known) return Flow.MayJump;
    return runWith(cell, known, () => {
      for (let index = 1; index <= known.size; index++) {
        allow();
        if (runWith(counter, index, turn) === Flow.Return) return Flow.Return;
      }
      return Flow.MayJump;
    });
  };
}

function compileRange(scope: Scope, statement: Repeat, turn: Step, allow: () => void): Step {
  const { machine } = scope;
  const { range } = statement;
  if (!range) {
    return () => {
      for (let flow = turn(); ; flow = turn()) if (flow !== Flow.Next) return flow;
    };
  }
  const counter = machine.cell(range.variable);
  const first = machine.compilePlain(range.from);
  const last = machine.compilePlain(range.to);
  const increment = range.by ? machine.compilePlain(range.by) : (): Plain => 1;
  let openLoop: Step | undefined;
  return () => {
    const from = first();
    const to = last();
    const by = increment();
    if (typeof from !== 'number' || typeof to !== 'number' || typeof by !== 'number') {
      if (from === null || to === null || by === null) return Flow.Escape;
      const isOpen = from instanceof Undecided || to instanceof Undecided || by instanceof Undecided;
      return isOpen ? (openLoop ??= compileOpenLoop(scope, statement, turn, allow))() : Flow.Escape;
    }
    const outer = counter.value;
    try {
      for (let value = from; by > 0 ? value <= to : by < 0 && value >= to; value += by) {
        counter.value = value;
        const flow = turn();
        if (flow !== Flow.Next) return flow;
      }
      return Flow.Escape;
    } finally {
      counter.value = outer;
    }
  };
}

function compileRepeat(scope: Scope, statement: Repeat): Step {
  const allow = allowFor(scope.machine, statement.body, scope.outcome);
  const loop = compileRange(scope, statement, compileTurn(scope, statement), allow);
  return () => {
    const flow = loop();
    if (flow === Flow.MayJump) allow();
    return flow === Flow.Return ? flow : Flow.Next;
  };
}

function compileProcedureCall(scope: Scope, statement: ProcedureCall): Step {
  const { machine } = scope;
  const args = statement.args.map((arg) => machine.compile(arg));
  const results = statement.results.map((place) => place && compilePlace(machine, place));
  const run = scope.procedure(statement);
  return () => {
    const values = run(args.map((arg) => arg()));
    for (const [at, assign] of results.entries()) assign?.(values[at]);
    return Flow.Next;
  };
}

function compileStatement(scope: Scope, statement: Statement): Step {
  const { machine, outcome } = scope;
  switch (statement.kind) {
    case 'assign': {
      const value = machine.compile(statement.value);
      if (statement.path.length > 0) {
        const assign = compilePlace(machine, statement);
        return () => (assign(value()), Flow.Next);
      }
      const cell = machine.cell(statement.variable);
      return () => ((cell.value = value()), Flow.Next);
    }
    case 'if':
      return compileIf(scope, statement);
    case 'case':
      return compileCase(scope, statement);
    case 'repeat':
      return compileRepeat(scope, statement);
    case 'return': {
      const value = statement.value && machine.compile(statement.value);
      return () => ((outcome.returned = value ? value() : null), Flow.Return);
    }
    case 'procedure':
      return compileProcedureCall(scope, statement);
    case 'escape':
      return () => Flow.Escape;
    case 'skip':
      return () => Flow.Skip;
  }
}
