import type { ExplicitAttribute } from '#express';

/** A read-only query that takes `$population`. */
export interface CompiledQuery {
  readonly engine: 'cypher';
  readonly text: string;
  /** Its other parameters. A rule's query has none, so that it can be pasted. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** The slots whose values it reads. It is not valid for a population in which one of them is opaque. */
  readonly reads: readonly ExplicitAttribute[];
}

export interface NotCompiled {
  readonly engine: 'memory';
  readonly reason: string;
}

export type Compilation = CompiledQuery | NotCompiled;
