import { type Compilation, type Irregularities, REGULAR, compileRule } from '#compiler';
import type { Rule, Schema } from '#express';

const variants = new WeakMap<Rule, Compilation[]>();

/** A rule's query for a population with these irregularities. Most rules have just one, whatever the population. */
export function compiledRule(schema: Schema, rule: Rule, irregularities: Irregularities = REGULAR): Compilation {
  const known = variants.get(rule) ?? [];
  let compiled = known.find((variant) => variant.suits(irregularities));
  if (!compiled) variants.set(rule, [...known, (compiled = compileRule(schema, rule, irregularities))]);
  return compiled;
}
