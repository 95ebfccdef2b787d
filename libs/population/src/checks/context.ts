import type { Entity } from '#express';
import type { Population, StructuralOptions } from '../model.js';

/** What is wrong with an instance, before it is known which instance. The message follows the instance's name. */
export interface Fault {
  readonly rule: string;
  readonly message: string;
}

/** What is wrong with a value. `path` leads to the member, as in `[2][1]`, and the message follows it. */
export interface ValueFault {
  readonly path: string;
  readonly message: string;
}

export type ValueCheck = (token: number) => ValueFault | undefined;

export function valueFault(message: string): ValueFault {
  return { path: '', message };
}

/** What the checks share. `index` and `entity` say whose attribute is being checked, for bounds over SELF. */
export interface Context extends StructuralOptions {
  readonly population: Population;
  index: number;
  entity?: Entity;
}
