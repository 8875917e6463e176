// All that the user has chosen, and how it is written in the page's address.

export const SIZES = ["fit", "phone", "tablet", "desktop"] as const;
export type Size = (typeof SIZES)[number];
/** Light comes first whatever the user's colour scheme, since Pax's text is black by default. */
export const BACKGROUNDS = ["light", "dark"] as const;
export type Background = (typeof BACKGROUNDS)[number];

const VALUE_PREFIX = "set.";

export interface Address {
  /** An entry's name, though there may be no such entry. */
  readonly name: string | undefined;
  /** The entry fills the window. */
  readonly isAlone: boolean;
  readonly size: Size;
  readonly background: Background;
  /** By control. A map, since a control may have any name. */
  readonly values: ReadonlyMap<string, string>;
}

export function parseAddress(search: string): Address {
  const query = new URLSearchParams(search);
  const values = [...query]
    .filter(([key]) => key.startsWith(VALUE_PREFIX))
    .map(([key, value]) => [key.slice(VALUE_PREFIX.length), value] as const);
  return {
    name: query.get("only") ?? (query.get("show") || undefined),
    isAlone: query.has("only"),
    size: SIZES.find((size) => size === query.get("size")) ?? SIZES[0],
    background: BACKGROUNDS.find((background) => background === query.get("background")) ?? BACKGROUNDS[0],
    values: new Map(values),
  };
}

export function hrefOf({ name, isAlone, size, background, values }: Address): string {
  const query = new URLSearchParams();
  if (name !== undefined) query.set(isAlone ? "only" : "show", name);
  if (size !== SIZES[0] && !isAlone) query.set("size", size);
  if (background !== BACKGROUNDS[0]) query.set("background", background);
  for (const [control, value] of values) query.set(VALUE_PREFIX + control, value);
  const url = new URL(document.baseURI);
  // A slash means nothing in a query, and `forms/login` reads better with it.
  url.search = query.toString().replaceAll("%2F", "/");
  url.hash = "";
  return url.href;
}

/** The size and the background carry over to another entry, but the values do not. */
export function addressOfEntry(from: Address, name: string): Address {
  return { ...from, name, values: new Map() };
}
