// What has a new name, or is gone, since the series before this one.

export const PREVIOUS_SERIES = "0.38";

/** Features of Pax's crates. They served pax-cli's own tools, so nothing takes their place. */
export const REMOVED_FEATURES: readonly string[] = ["designer", "parser"];

/** Properties of pax-std's components, by their old names. Each takes the values that it took. */
export const RENAMED_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["border_radius", "corner_radius"],
  ["auto_size", "autosize"],
]);
