import type { Scope } from '../scope.js';

/** A declaration of the model while the linker still fills it in. */
export type Draft<Declaration> = { -readonly [Key in keyof Declaration]: Declaration[Key] };

export interface Pending<Syntax, Declaration> {
  /** Where it is declared. */
  readonly scope: Scope;
  readonly syntax: Syntax;
  readonly draft: Declaration;
}
