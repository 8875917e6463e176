/** A tree without its places, for comparing trees from different texts. */
export function withoutSpans(tree: unknown): unknown {
  return JSON.parse(
    JSON.stringify(tree, (key, value: unknown) =>
      key === "span" || key === "openingTag" ? undefined : value,
    ),
  );
}
