export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// These take any shape, since a file that cargo would refuse must not stop the project graph.

export function valueAt(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce((parent, key) => (isTable(parent) ? parent[key] : undefined), value);
}

/** The table under `keys`, or an empty one. */
export function tableAt(value: unknown, ...keys: readonly string[]): Table {
  const found = valueAt(value, ...keys);
  return isTable(found) ? found : {};
}

export function stringAt(value: unknown, ...keys: readonly string[]): string | undefined {
  return asString(valueAt(value, ...keys));
}

export function stringsAt(value: unknown, ...keys: readonly string[]): string[] {
  return stringsIn(valueAt(value, ...keys));
}

export function stringsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
}

export function asString(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function omit(table: Table, ...keys: readonly string[]): Table {
  return Object.fromEntries(Object.entries(table).filter(([key]) => !keys.includes(key)));
}

export function mapValues<T, U>(
  table: Readonly<Record<string, T>>,
  change: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value, key)]));
}

/** Tables are merged; any other value of `over` wins. */
export function mergeTables(under: Table, over: Table): Table {
  const merged = mapValues(over, (value, key) =>
    isTable(value) ? mergeTables(tableAt(under, key), value) : value,
  );
  return { ...under, ...merged };
}
