import { encodePath } from "./base-path.ts";

/** Lists a site's server-owned prefixes, for whatever serves it. */
export const NAVIGATION_FILE = "pax-web-config.json";

/** Whether a URL's path belongs to the server, and so never to the app's router. */
export function isServerOwned(path: string, prefixes: readonly string[]): boolean {
  const folder = `${canonicalEscapes(path)}/`;
  return prefixes.some((prefix) => prefix === "/" || folder.startsWith(`${prefix}/`));
}

/** The spelling that Pax's host compares with, or undefined if `text` is not a plain path from the root. */
export function canonicalPrefix(text: string): string | undefined {
  if (!text.startsWith("/") || /\/\/|[\s\p{Cc}?#\\*]|%(?![\da-f]{2})/iu.test(text)) return undefined;
  if (/\/\.\.?(\/|$)/.test(canonicalEscapes(text))) return undefined;
  return withoutLastSlash(canonicalEscapes(encodePath(text)));
}

/** An app's prefixes as the browser sees them, when its routes lie under `routePrefix`. */
export function prefixesUnder(routePrefix: string, prefixes: readonly string[]): string[] {
  return prefixes.map((prefix) => withoutLastSlash(canonicalEscapes(routePrefix) + prefix.slice(1)));
}

function withoutLastSlash(path: string): string {
  return path.replace(/(?<=.)\/$/, "");
}

/** RFC 3986, 6.2.2: `%62` is `b`, but `%2f` stays an escape, so that it separates nothing. */
function canonicalEscapes(path: string): string {
  return path.replace(/%([\da-f]{2})/gi, (escape, hex: string) => {
    const character = String.fromCharCode(parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}
