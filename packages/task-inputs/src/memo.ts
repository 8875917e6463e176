interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** What `store` holds for the key, which is computed the first time that it is asked for. */
export function remembered<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => Value): Value {
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as Value;
}
