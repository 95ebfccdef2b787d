import type { Expression, Schema, Variable } from '#express';
import type { Population } from '#population';
import { CallStack } from './routines/call-stack.js';
import type { InstanceReader } from './values/equality.js';
import { Instances } from './instances/instances.js';
import { Clock } from './limits.js';
import { UNDECIDED, plain } from './values/values.js';
import type { Plain, Value } from './values/values.js';

/** A compiled expression. It reads its variables from their cells. */
export type Code = () => Value;

/** Holds a variable's present value. Whatever binds it again puts the earlier value back when it ends. */
export class Cell {
  value: Value = null;
}

const MAY_BE_TAGGED = new Set<Expression['kind']>(['variable', 'constant', 'attribute', 'index', 'call', 'convert']);

export type Translator = (machine: Machine, node: Expression) => Code;

/** The state that compiled code shares: one schema, one population, the variables and everything remembered. */
export class Machine {
  readonly clock = new Clock();
  readonly stack = new CallStack(this.clock);
  readonly instances: Instances | undefined;
  readonly reader: InstanceReader;
  /** What a value that can't be known reads as. */
  readonly doubt: Plain;
  private readonly cells = new WeakMap<Variable, Cell>();
  private readonly codes = new WeakMap<Expression, Code>();
  private readonly parts = new WeakMap<object, unknown>();

  /** A `cautious` machine keeps track of what the population does not tell, which a verdict must not rest on. */
  constructor(
    readonly schema: Schema,
    population: Population | undefined,
    readonly cautious: boolean,
    private readonly translate: Translator,
  ) {
    this.doubt = cautious ? UNDECIDED : null;
    this.instances =
      population &&
      new Instances(population, schema, cautious, (bound, entity, self) =>
        runWith(this.cell(entity.self), self, this.compile(bound)),
      );
    this.reader = {
      copyOf: (instance) => {
        this.clock.tick();
        return this.instances?.copyOf(instance) ?? UNDECIDED;
      },
    };
  }

  cell(variable: Variable): Cell {
    let cell = this.cells.get(variable);
    if (!cell) this.cells.set(variable, (cell = new Cell()));
    return cell;
  }

  compile(node: Expression): Code {
    let code = this.codes.get(node);
    if (!code) this.codes.set(node, (code = this.translate(this, node)));
    return code;
  }

  /** For an operand whose tag plays no part. */
  compilePlain(node: Expression): () => Plain {
    const code = this.compile(node);
    if (!MAY_BE_TAGGED.has(node.kind) && !(node.kind === 'builtin' && node.name === 'nvl')) return code as () => Plain;
    if (node.kind !== 'variable') return () => plain(code());
    const cell = this.cell(node.variable);
    return () => plain(cell.value);
  }

  /** Those that are told of the left operand of an IN node whenever it runs. */
  watchersOf(node: Expression): ((value: Value) => void)[] {
    return this.partFor(node, () => []);
  }

  /** What was compiled for a declaration, made when first asked for. */
  partFor<Part>(declaration: object, make: () => Part): Part {
    if (!this.parts.has(declaration)) this.parts.set(declaration, make());
    return this.parts.get(declaration) as Part;
  }
}

export function runWith<Result>(cell: Cell, value: Value, code: () => Result): Result {
  const earlier = cell.value;
  cell.value = value;
  try {
    return code();
  } finally {
    cell.value = earlier;
  }
}
