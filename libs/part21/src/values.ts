/** A parameter as written. Null is `$`. Keywords and enumeration items are in lower case. */
export type Parameter =
  | null
  | { readonly kind: 'derived' }
  /** `text` keeps the digits of an integer that a double can't hold. */
  | { readonly kind: 'integer'; readonly value: number; readonly text?: string }
  | { readonly kind: 'real'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'enumeration'; readonly value: string }
  /** `value` is a string of bits. */
  | { readonly kind: 'binary'; readonly value: string }
  | { readonly kind: 'reference'; readonly id: number }
  /** Edition 3's `@12`, `#NAME`, `@NAME` and `<uri>`, as written. */
  | { readonly kind: 'external'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Parameter[] }
  | { readonly kind: 'typed'; readonly type: string; readonly value: Parameter };

/** `KEYWORD(parameters)`. A user-defined keyword starts with `!`. */
export interface EntityRecord {
  readonly keyword: string;
  readonly parameters: readonly Parameter[];
}

/** One instance as objects. The reader makes these on demand; it keeps a file in typed arrays. */
export interface InstanceRecord {
  readonly id: number;
  /** Written in the external mapping, `#1=(A() B())`. */
  readonly complex: boolean;
  readonly records: readonly EntityRecord[];
}
