/** One accessor per key serves all objects, which keeps them of one shape and linking several times faster. */
const members = new Map<string, { readonly accessor: PropertyDescriptor; readonly recipe: symbol }>();

/** Adds a member that is computed when it is first read. */
export function withLazy<Target extends object, Key extends string, Value>(
  target: Target,
  key: Key,
  compute: () => Value,
): Target & { readonly [K in Key]: Value } {
  const { accessor, recipe } = entryOf(members, key, () => lazyMember(key));
  Object.defineProperty(target, recipe, { value: once(compute), configurable: true });
  return Object.defineProperty(target, key, accessor) as Target & { readonly [K in Key]: Value };
}

function lazyMember(key: string): { accessor: PropertyDescriptor; recipe: symbol } {
  const recipe = Symbol(key);
  function get(this: Record<symbol, () => unknown>): unknown {
    return this[recipe]();
  }
  return { accessor: { get, enumerable: true, configurable: true }, recipe };
}

export function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** The value under `key`, made and kept if there is none. */
export function entryOf<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
