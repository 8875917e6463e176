/** A route's segments: literals, `:name` parameters, and perhaps a last `*`. */
export type Pattern = readonly string[];

export function segmentsOf(path: string): Pattern {
  return path.split("/").filter(Boolean);
}

export function pathOf(pattern: Pattern): string {
  return `/${pattern.join("/")}`;
}

export function isOpenEnded(pattern: Pattern): boolean {
  return pattern.at(-1) === "*";
}

/** What comes before any `*`. */
export function stemOf(pattern: Pattern): Pattern {
  return isOpenEnded(pattern) ? pattern.slice(0, -1) : pattern;
}

/** The one address of a stem, if it has no parameter. */
export function addressOf(stem: Pattern): string | undefined {
  return stem.some((segment) => segment.startsWith(":")) ? undefined : pathOf(stem);
}

export function faultIn(path: string): string | undefined {
  const stem = stemOf(segmentsOf(path));
  if (path === "") return 'a route\'s path cannot be empty; the root is "/"';
  if (stem.includes(":")) return `a parameter of \`${path}\` has no name`;
  if (stem.some((segment) => segment.includes("*") && !segment.startsWith(":"))) {
    return `\`*\` may only be the whole last segment of \`${path}\``;
  }
  return undefined;
}
