import type { AggregateType, Expression, Type } from '#express';
import { Token, printParameter } from '#part21';
import type { Population } from './model.js';

const EXCERPT_LENGTH = 40;
const LISTED_NAMES = 8;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b or c`, cut short when there are many. */
export function listed(names: readonly string[], conjunction: 'and' | 'or'): string {
  const shown = names.slice(0, LISTED_NAMES);
  const last = names.length > shown.length ? `${names.length - shown.length} more` : shown.pop()!;
  return shown.length === 0 ? last : `${shown.join(', ')} ${conjunction} ${last}`;
}

export function describeAggregate({ kind, low, high }: AggregateType): string {
  const bound = (expression?: Expression): string =>
    expression?.kind === 'literal' ? String(expression.value ?? '?') : (expression?.text ?? '?');
  return kind.toUpperCase() + (low ? ` [${bound(low)}:${bound(high)}]` : '');
}

/** As a schema would write it. */
export function describeType(type: Type): string {
  if ('name' in type) return type.name;
  if (!('element' in type)) return type.kind.toUpperCase();
  return `${describeAggregate(type)} OF ${type.unique ? 'UNIQUE ' : ''}${describeType(type.element)}`;
}

/** A value in a few words, however large it is. */
export function describeValue(population: Population, token: number): string {
  const { tape } = population;
  switch (tape.kind(token)) {
    case Token.Reference:
      return `#${tape.id(token)} ${population.typeOf(tape.target(token)).name}`;
    case Token.List:
      return `a list of ${counted(tape.size(token), 'member')}`;
    case Token.Typed: {
      const inner = tape.kind(token + 1) === Token.List ? '(…)' : describeValue(population, token + 1);
      return `${tape.name(token).toUpperCase()}(${inner})`;
    }
    case Token.String: {
      const text = tape.string(token);
      const excerpt = Array.from(text.slice(0, 2 * EXCERPT_LENGTH))
        .slice(0, EXCERPT_LENGTH)
        .join('');
      return `'${excerpt.replace(/\p{Cc}/gu, ' ')}${excerpt.length < text.length ? '…' : ''}'`;
    }
    case Token.Binary:
      return 'a binary';
    default:
      return printParameter(tape.parameter(token)).slice(0, EXCERPT_LENGTH);
  }
}
