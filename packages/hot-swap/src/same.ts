/** They only say where something was written. */
const PLACES = new Set(["token_location", "source_location", "template_source_file_path"]);

/** Whether two parts of a manifest mean the same, wherever in their files they stand. */
export function same(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return false;
  const [a, b] = [left as Record<string, unknown>, right as Record<string, unknown>];
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && (PLACES.has(key) || same(a[key], b[key])));
}

/**
 * Pairs each of `now` with one of `before`, or with none, and gives the latter's places. Each test is tried on all
 * that the stricter ones before it left. Of several alike, those at the two ends stay paired as they stand.
 */
export function pairUp<T>(
  before: readonly T[],
  now: readonly T[],
  tests: readonly ((old: T, fresh: T) => boolean)[],
): (number | undefined)[] {
  const pairs: (number | undefined)[] = now.map(() => undefined);
  const free = new Set(before.keys());
  const tryPair = (test: (typeof tests)[number], from: number, to: number): boolean => {
    const isPair = free.has(from) && to >= 0 && pairs[to] === undefined && test(before[from]!, now[to]!);
    if (isPair) free.delete((pairs[to] = from));
    return isPair;
  };
  for (const [strictness, test] of tests.entries()) {
    if (strictness === 0) {
      for (let at = 0; at < now.length && tryPair(test, at, at); at++);
      for (let back = 1; tryPair(test, before.length - back, now.length - back); back++);
    }
    if (before.length === now.length) for (const at of now.keys()) tryPair(test, at, at);
    for (const to of now.keys()) for (const from of free) if (tryPair(test, from, to)) break;
  }
  return pairs;
}
