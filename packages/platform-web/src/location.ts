import { ANY_FOLDER, normalizeBasePath } from "./base-path.ts";

/** Where a site will be served. Paths start and end with `/`, but for {@link ANY_FOLDER}. */
export interface SiteLocation {
  readonly basePath: string;
  /**
   * The part of the browser's path that the app's router does not see. Only `--base-path` sets it: a project
   * whose `site_url` has a path was written for pax-cli, which hides nothing.
   */
  readonly routePrefix: string;
  /** The public address of the site's folder, if it is known. */
  readonly url: URL | undefined;
}

export function locateSite(basePath: string | undefined, siteUrl: URL | undefined): SiteLocation {
  if (basePath === undefined) return { basePath: siteUrl?.pathname ?? "/", routePrefix: "/", url: siteUrl };
  const path = normalizeBasePath(basePath);
  if (path === ANY_FOLDER) return { basePath: path, routePrefix: "/", url: siteUrl };
  return { basePath: path, routePrefix: path, url: siteUrl && new URL(path, siteUrl) };
}

/** The absolute address of a route or file of the site. One that is absolute already stays so. */
export function publicUrlOf(path: string, { url }: SiteLocation): string | undefined {
  if (/^https?:/i.test(path) && URL.canParse(path)) return new URL(path).href;
  return url && new URL(`./${path.replace(/^\/+/, "")}`, url).href;
}
