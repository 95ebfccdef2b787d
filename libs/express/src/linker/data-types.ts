/** Resolves the types that attributes, variables and defined types are declared with. */
import { withLazy } from '../lazy.js';
import type { AggregateType, Entity, Type } from '../model.js';
import type { AggregateTypeSyntax, ExpressionSyntax, Name, TypeSyntax } from '../parser/syntax.js';
import type { Scope } from '../scope.js';
import { didYouMean } from '../suggestion.js';
import type { Expression } from '../tree.js';
import { typeLabels } from '../typer/calls.js';
import { typeOperand } from '../typer/expressions.js';
import { Family, GENERIC, SIMPLE } from '../typer/type-algebra.js';

export function resolveType(scope: Scope, syntax: TypeSyntax): Type {
  switch (syntax.kind) {
    case 'named':
      return resolveNamedType(scope, syntax) ?? GENERIC;
    case 'simple': {
      const { name: kind, width, fixed } = syntax;
      if (!width) return SIMPLE[kind];
      return withLazy({ kind, ...(fixed ? { fixed } : {}) }, 'width', () => constantOf(typeBound(scope, width)));
    }
    case 'generic':
      return labelled({ kind: 'generic', ...(syntax.entityOnly ? { entityOnly: true } : {}) }, syntax.label);
    case 'aggregate':
      return labelled(aggregateType(scope, syntax), syntax.label);
  }
}

export function resolveNamedType(scope: Scope, { name, start }: Name): Type | undefined {
  const found = scope.find(name, 'entity', 'defined');
  if (found) return found;
  const suggestion = didYouMean(name, [...Object.keys(SIMPLE), ...scope.names('entity', 'defined')]);
  scope.fault('EXPRESS_NAME', `there is no type or entity '${name}'${suggestion}`, start);
  return undefined;
}

export function resolveEntity(scope: Scope, { name, start }: Name): Entity | undefined {
  const found = scope.find(name, 'entity');
  if (!found)
    scope.fault('EXPRESS_NAME', `there is no entity '${name}'${didYouMean(name, scope.names('entity'))}`, start);
  return found;
}

function labelled(type: Type, label?: string): Type {
  if (label) typeLabels.set(type, label);
  return type;
}

function aggregateType(scope: Scope, syntax: AggregateTypeSyntax): AggregateType {
  const type: { -readonly [Key in keyof AggregateType]: AggregateType[Key] } = {
    kind: syntax.name,
    element: resolveType(scope, syntax.element),
  };
  if (syntax.unique) type.unique = true;
  if (syntax.optional) type.optional = true;
  for (const key of ['low', 'high'] as const) {
    const bound = syntax[key];
    if (bound?.kind === 'literal') type[key] = typeBound(scope, bound);
    else if (bound && bound.kind !== 'indeterminate') withLazy(type, key, lateBound(scope, bound));
  }
  return type;
}

/** A bound may read attributes, which are not all linked yet, and among them the one that it bounds. */
function lateBound(scope: Scope, syntax: ExpressionSyntax): () => Expression | undefined {
  let entered = false;
  return () => {
    if (entered) return undefined;
    entered = true;
    return typeBound(scope, syntax);
  };
}

function typeBound(scope: Scope, syntax: ExpressionSyntax): Expression | undefined {
  const bound = scope.attempt<Expression>(
    () => typeOperand(scope, syntax, 'a bound', Family.number),
    (invalid) => invalid,
  );
  const value = constantOf(bound);
  if (value !== undefined) return { kind: 'literal', type: SIMPLE.integer, value, text: bound.text };
  return bound.kind === 'literal' || bound.kind === 'invalid' ? undefined : bound;
}

export function constantOf(expression?: Expression, depth = 0): number | undefined {
  if (!expression || depth > 16) return undefined;
  const inner = (operand: Expression): number => constantOf(operand, depth + 1) ?? NaN;
  let value = NaN;
  if (expression.kind === 'literal' && typeof expression.value === 'number') value = expression.value;
  else if (expression.kind === 'constant') value = inner(expression.constant.expression);
  else if (expression.kind === 'unary') value = 0 - inner(expression.operand);
  else if (expression.kind === 'arithmetic') {
    const [a, b] = [inner(expression.left), inner(expression.right)];
    const quotient = Math.floor(a / b);
    value = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '**': a ** b, div: quotient, mod: a - b * quotient }[
      expression.operator
    ];
  }
  return Number.isSafeInteger(value) ? value : undefined;
}
