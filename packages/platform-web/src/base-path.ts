import { UsageError } from "@paxc/diagnostics";

/** The base path of a site that runs from any folder. */
export const ANY_FOLDER = "./";

/** Gives `/shop/` for `shop`, `/shop` and `/shop/`, encoded as a browser reports it. */
export function normalizeBasePath(path: string): string {
  if (path === "." || path === ANY_FOLDER) return ANY_FOLDER;
  const segments = path.split("/").filter(Boolean);
  const isDots = (segment: string) => /^(\.|%2e){1,2}$/i.test(segment);
  if (/^\/\/|^[a-z][\w+.-]*:|[?#\\\p{Cc}]/iu.test(path) || segments.some(isDots) || !isDecodable(path)) {
    throw new UsageError(
      `the base path must be a path from the site's root, such as /shop/, or ./ for any folder; not \`${path}\``,
    );
  }
  return encodePath(["", ...segments, ""].join("/"));
}

/** Percent-encodes what a browser would, in a path that has no query or fragment. */
export function encodePath(path: string): string {
  return new URL(`http://localhost${path}`).pathname;
}

function isDecodable(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}
