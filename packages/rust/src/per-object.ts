import { entryOf } from "./entry-of.ts";

/** Makes `compute` run once for each object, whose result lasts as long as the object does. */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => entryOf(results, key, () => compute(key));
}
