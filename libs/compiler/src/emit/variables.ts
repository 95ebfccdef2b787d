import type { Variable } from '#express';
import { Bindings } from '../cypher/index.js';
import { type Value, around, named } from '../values/value.js';
import type { Scope } from './scope.js';
import { typeNamesOf } from './type-tests.js';

/** `body` in a scope with these variables, each of which is computed at most once. */
export function withVariables(
  scope: Scope,
  values: readonly (readonly [Variable, Value])[],
  body: (scope: Scope) => Value,
): Value {
  const bindings = new Bindings();
  const share = (value: Value, hint: string): Value =>
    value.typesOf
      ? typeNamesOf(named(bindings, value.typesOf.value, 'typed'), value.typesOf.declared, scope)
      : named(bindings, value, hint);
  return around(
    bindings,
    body(scope.with(...values.map(([variable, value]) => [variable, share(value, variable.name)] as const))),
  );
}
