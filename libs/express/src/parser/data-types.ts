/** The type productions of ISO 10303-11 annex A. */
import type { AggregateKind, SimpleKind } from '../model.js';
import { simpleExpression } from './expressions.js';
import type { Lexer } from './lexer.js';
import type { ConstructedSyntax, ExpressionSyntax, TypeSyntax } from './syntax.js';

const SIMPLE = new Set(['integer', 'real', 'number', 'boolean', 'logical', 'string', 'binary']);
const AGGREGATE = new Set(['array', 'list', 'set', 'bag', 'aggregate']);

/** generalized_types | aggregation_types | simple_types | named_types */
export function parameterType(lexer: Lexer): TypeSyntax {
  const { name, start } = lexer.name('a type');
  if (SIMPLE.has(name)) return simpleType(lexer, name as SimpleKind);
  if (AGGREGATE.has(name)) return lexer.nested(() => aggregateType(lexer, name as AggregateKind));
  if (name !== 'generic' && name !== 'generic_entity') return { kind: 'named', name, start };
  return { kind: 'generic', entityOnly: name === 'generic_entity', label: typeLabel(lexer) };
}

/** [ EXTENSIBLE [ GENERIC_ENTITY ] ] ( enumeration_type | select_type ) | concrete_types */
export function underlyingType(lexer: Lexer): TypeSyntax | ConstructedSyntax {
  const extensible = lexer.accept('extensible');
  if (extensible) lexer.accept('generic_entity');
  if (lexer.accept('enumeration')) return constructedType(lexer, 'enumeration', lexer.accept('of'));
  if (lexer.accept('select')) return constructedType(lexer, 'select', lexer.is('('));
  if (extensible) throw lexer.unexpected('ENUMERATION or SELECT');
  return parameterType(lexer);
}

/** [ '(' items ')' | BASED_ON type_ref [ WITH '(' items ')' ] ] */
function constructedType(lexer: Lexer, kind: ConstructedSyntax['kind'], listed: boolean): ConstructedSyntax {
  const basedOn = !listed && lexer.accept('based_on') ? lexer.name() : undefined;
  const items = listed || (basedOn && lexer.accept('with')) ? lexer.parenthesised(() => lexer.name()) : [];
  return { kind, basedOn, items };
}

/** name [ '(' width ')' [ FIXED ] ]. A REAL's precision constrains no value. */
function simpleType(lexer: Lexer, name: SimpleKind): TypeSyntax {
  if (!lexer.accept('(')) return { kind: 'simple', name };
  const width = simpleExpression(lexer);
  lexer.expect(')');
  return name === 'real' ? { kind: 'simple', name } : { kind: 'simple', name, width, fixed: lexer.accept('fixed') };
}

/** name [ ':' type_label ] [ '[' bound_1 ':' bound_2 ']' ] OF [ OPTIONAL ] [ UNIQUE ] parameter_type */
function aggregateType(lexer: Lexer, name: AggregateKind): TypeSyntax {
  const label = typeLabel(lexer);
  let low: ExpressionSyntax | undefined;
  let high: ExpressionSyntax | undefined;
  if (lexer.accept('[')) {
    low = simpleExpression(lexer);
    lexer.expect(':');
    high = simpleExpression(lexer);
    lexer.expect(']');
  }
  lexer.expect('of');
  const optional = lexer.accept('optional');
  const unique = lexer.accept('unique');
  return { kind: 'aggregate', name, label, low, high, optional, unique, element: parameterType(lexer) };
}

function typeLabel(lexer: Lexer): string | undefined {
  return lexer.accept(':') ? lexer.name().name : undefined;
}
