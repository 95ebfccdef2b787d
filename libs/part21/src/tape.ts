import { parseInteger, parseReal } from './numbers.js';
import { binaryAt, externalAt, stringAt } from './literals.js';
import type { Decoder } from './code-pages.js';
import type { Parameter } from './values.js';

/** What a token is. The comments say what `Tape.data` holds for it; for the others it is a byte offset. */
export const Token = {
  Unset: 0,
  Derived: 1,
  Integer: 2,
  Real: 3,
  String: 4,
  Binary: 5,
  /** An index into `names`. */
  Enumeration: 6,
  /** The index of the instance that it refers to. */
  Reference: 7,
  /** A reference to a number that no data section defines: see `danglingId`. */
  Dangling: 8,
  External: 9,
  /** The token after its last member. Its members follow it. */
  List: 10,
  /** An index into `names`. Its value is the next token. */
  Typed: 11,
} as const;

export type TokenKind = (typeof Token)[keyof typeof Token];

/** The datum is the number itself or, when that needs more than 31 bits, the complement of its offset. */
export function danglingId(bytes: Buffer, datum: number): number {
  return datum >= 0 ? datum : parseInteger(bytes, ~datum + 1);
}

const { List, Typed } = Token;
const DERIVED: Parameter = { kind: 'derived' };

/**
 * Parameters in written order, five bytes each, with values decoded on demand. A token is a position on the tape.
 * A record is a `Typed` token over a `List`, and a complex instance is a `List` of records. To visit a list:
 *
 *     for (let member = list + 1, end = tape.next(list); member < end; member = tape.next(member)) …
 */
export class Tape {
  constructor(
    private readonly bytes: Buffer,
    readonly kinds: Uint8Array,
    readonly data: Int32Array,
    /** Keywords and enumeration items, in lower case. */
    readonly names: readonly string[],
    private readonly ids: Float64Array,
    private readonly decode: Decoder,
  ) {}

  kind(token: number): TokenKind {
    return this.kinds[token] as TokenKind;
  }

  /** The token after this value and all that is inside it. */
  next(token: number): number {
    while (this.kinds[token] === Typed) token++;
    return this.kinds[token] === List ? this.data[token] : token + 1;
  }

  /** How many members a list has. */
  size(list: number): number {
    let size = 0;
    for (let member = list + 1, end = this.data[list]; member < end; member = this.next(member)) size++;
    return size;
  }

  /** The value of an integer or a real. */
  number(token: number): number {
    const start = this.data[token];
    return this.kinds[token] === Token.Real ? parseReal(this.bytes, start) : parseInteger(this.bytes, start);
  }

  string(token: number): string {
    return stringAt(this.bytes, this.data[token], this.decode);
  }

  /** A string of bits. */
  binary(token: number): string {
    return binaryAt(this.bytes, this.data[token]);
  }

  /** The item of an enumeration, or the keyword of a typed value or a record. */
  name(token: number): string {
    return this.names[this.data[token]];
  }

  /** The index of the instance that a `Reference` refers to. */
  target(token: number): number {
    return this.data[token];
  }

  /** The instance number in a reference, dangling or not. */
  id(token: number): number {
    const datum = this.data[token];
    return this.kinds[token] === Token.Reference ? this.ids[datum] : danglingId(this.bytes, datum);
  }

  /** The value as objects. */
  parameter(token: number): Parameter {
    switch (this.kind(token)) {
      case Token.Unset:
        return null;
      case Token.Derived:
        return DERIVED;
      case Token.Integer:
        return this.integer(token);
      case Token.Real:
        return { kind: 'real', value: this.number(token) };
      case Token.String:
        return { kind: 'string', value: this.string(token) };
      case Token.Binary:
        return { kind: 'binary', value: this.binary(token) };
      case Token.Enumeration:
        return { kind: 'enumeration', value: this.name(token) };
      case Token.Reference:
      case Token.Dangling:
        return { kind: 'reference', id: this.id(token) };
      case Token.External:
        return { kind: 'external', text: externalAt(this.bytes, this.data[token]) };
      case Token.List:
        return { kind: 'list', items: this.members(token) };
      case Token.Typed:
        return { kind: 'typed', type: this.name(token), value: this.parameter(token + 1) };
    }
  }

  /** The members of a list as objects. */
  members(list: number): Parameter[] {
    const members: Parameter[] = [];
    for (let member = list + 1, end = this.data[list]; member < end; member = this.next(member)) {
      members.push(this.parameter(member));
    }
    return members;
  }

  private integer(token: number): Parameter {
    const value = this.number(token);
    if (Number.isSafeInteger(value)) return { kind: 'integer', value };
    const start = this.data[token];
    let end = start + 1;
    while (this.bytes[end] >= 0x30 && this.bytes[end] <= 0x39) end++;
    return { kind: 'integer', value, text: BigInt(this.bytes.toString('latin1', start, end)).toString() };
  }
}
