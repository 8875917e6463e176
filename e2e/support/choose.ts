/** The values of a script's option, in their usual order: all of them, unless some were named. */
export function choose<T extends string>(
  what: string,
  given: string[] | undefined,
  known: readonly T[],
): T[] {
  const named = (given ?? []).flatMap((list) => list.split(","));
  const unknown = named.find((name) => !known.includes(name as T));
  if (unknown !== undefined) {
    console.error(`There is no ${what} "${unknown}". Choose from: ${known.join(", ")}`);
    process.exit(2);
  }
  return known.filter((name) => named.length === 0 || named.includes(name));
}
