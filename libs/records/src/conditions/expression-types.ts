import { type BuiltinCall, type BuiltinName, type Expression, operandsOf } from '#express';
import { StepgraphError } from '#problem';
import type { ValueType } from '../values.js';

const NOUNS: Record<ValueType, string> = { NUMBER: 'a number', TEXT: 'a text', FLAG: 'true or false' };

const LITERALS: Partial<Record<string, ValueType>> = {
  integer: 'NUMBER',
  real: 'NUMBER',
  number: 'NUMBER',
  string: 'TEXT',
  boolean: 'FLAG',
  logical: 'FLAG',
};

const ON_NUMBERS = ['abs', 'acos', 'asin', 'atan', 'cos', 'exp', 'log', 'log2', 'log10', 'sin', 'sqrt', 'tan'];

const SIGNATURES: Partial<Record<BuiltinName, [takes: ValueType | undefined, gives: ValueType]>> = {
  ...Object.fromEntries(ON_NUMBERS.map((name) => [name, ['NUMBER', 'NUMBER']])),
  exists: [undefined, 'FLAG'],
  odd: ['NUMBER', 'FLAG'],
  length: ['TEXT', 'NUMBER'],
  value: ['TEXT', 'NUMBER'],
};

/**
 * The types of the parameters that an expression uses or that were declared. A schema's rule may compare unlike
 * things and get UNKNOWN. A condition that did so would be UNKNOWN for ever, so it is refused.
 */
export function inferTypes(
  tree: Expression,
  declared: ReadonlyMap<string, ValueType | undefined>,
): Map<string, ValueType> {
  const inference = new Inference(declared);
  for (;;) {
    const known = inference.typed.size;
    inference.typeOf(tree, 'FLAG');
    if (inference.typed.size > known) continue;
    const undecided = [...inference.used].find((name) => !inference.types.has(name));
    if (undecided === undefined) return inference.types;
    inference.types.set(undecided, 'NUMBER');
  }
}

const refusal = (node: Expression, fault: string): StepgraphError =>
  new StepgraphError('BAD_EXPRESSION', `${node.text ? `\`${node.text}\`` : 'A part of the expression'} ${fault}.`);

class Inference {
  readonly types = new Map<string, ValueType>();
  readonly used = new Set<string>();
  /** The nodes whose types are known. Passes go on until one adds none. */
  readonly typed = new Map<Expression, ValueType>();

  constructor(declared: ReadonlyMap<string, ValueType | undefined>) {
    for (const [name, type] of declared) if (type) this.types.set(name, type);
  }

  typeOf(node: Expression, expected?: ValueType): ValueType | undefined {
    const type = this.ownType(node, expected);
    if (type && expected && type !== expected)
      throw refusal(node, `is ${NOUNS[type]}, where ${NOUNS[expected]} is needed`);
    if (type) this.typed.set(node, type);
    return type;
  }

  private ownType(node: Expression, expected?: ValueType): ValueType | undefined {
    switch (node.kind) {
      case 'literal':
        if (node.value === null) return undefined;
        return LITERALS[node.type.kind] ?? this.unsupported(node);
      case 'variable': {
        const { name } = node.variable;
        this.used.add(name);
        if (expected && !this.types.has(name)) this.types.set(name, expected);
        return this.types.get(name);
      }
      case 'convert':
        return this.typeOf(node.operand, expected);
      case 'unary':
        return this.alike([node.operand], node.operator === 'not' ? 'FLAG' : 'NUMBER');
      case 'logical':
        return this.alike(operandsOf(node), 'FLAG');
      case 'arithmetic': {
        if (node.operator !== '+') return this.alike(operandsOf(node), 'NUMBER');
        const type = this.alike(operandsOf(node), expected === 'FLAG' ? undefined : expected);
        if (type === 'FLAG') throw refusal(node, 'adds values that are true or false');
        return type ?? (expected === 'FLAG' ? 'NUMBER' : undefined);
      }
      case 'comparison':
      case 'interval':
        this.alike(operandsOf(node));
        return 'FLAG';
      case 'like':
        this.alike(operandsOf(node), 'TEXT');
        return 'FLAG';
      case 'in':
        if (node.right.kind !== 'aggregate' || node.right.members.some(({ repeat }) => repeat)) {
          throw refusal(node, 'needs a plain list after IN, as in [1, 2]');
        }
        this.alike([node.left, ...operandsOf(node.right)]);
        return 'FLAG';
      case 'index':
        this.alike(node.to ? [node.index, node.to] : [node.index], 'NUMBER');
        return this.alike([node.target], 'TEXT');
      case 'builtin':
        return this.resultOf(node, expected);
      default:
        return this.unsupported(node);
    }
  }

  private resultOf(call: BuiltinCall, expected?: ValueType): ValueType | undefined {
    if (call.name === 'nvl') return this.alike(call.args, expected);
    const [takes, gives] = SIGNATURES[call.name] ?? this.unsupported(call);
    this.alike(call.args, takes);
    return gives;
  }

  /** The one type of all these. What a later one shows reaches the earlier ones in the next pass. */
  private alike(nodes: readonly Expression[], expected?: ValueType): ValueType | undefined {
    let type = expected ?? nodes.map((node) => this.typed.get(node)).find(Boolean);
    for (const node of nodes) type = this.typeOf(node, type) ?? type;
    return type;
  }

  private unsupported(node: Expression): never {
    throw refusal(node, 'cannot be used in a condition, which works on numbers, texts and flags');
  }
}
