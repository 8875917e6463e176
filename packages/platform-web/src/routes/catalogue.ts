import { ANY_FOLDER } from "../base-path.ts";
import type { WebMetadata } from "../metadata.ts";
import { publicUrlOf, type SiteLocation } from "../location.ts";
import type { DescribedRoute } from "./collect.ts";
import { pathOf, segmentsOf } from "./pattern.ts";

/** Pax's host reads this file to keep the title and tags in step with navigation. */
export const CATALOGUE_FILE = "route-metadata.json";

export function renderCatalogue(
  routes: readonly DescribedRoute[],
  site: WebMetadata,
  location: SiteLocation,
): string {
  // The host matches the browser's whole path, and joins that to `site_url`. So a prefix that the app's
  // router never sees moves from the one to the other, and images are resolved beforehand.
  const prefix = segmentsOf(location.routePrefix).map(decodeURIComponent);
  const inBrowser = (path: string) => pathOf([...prefix, ...segmentsOf(path)]);
  const image = (path: string | null | undefined) =>
    path == null ? null : prefix.length === 0 ? path : (publicUrlOf(path, location) ?? path);
  const siteUrl = prefix.length === 0 ? location.url?.href.replace(/\/$/, "") : location.url?.origin;

  const catalogue = {
    version: 1,
    site: {
      title: site.title,
      site_name: site.siteName,
      site_url: siteUrl ?? null,
      base_path: location.basePath === ANY_FOLDER ? "/" : location.basePath,
      social_image: image(site.socialImage),
      social_image_alt: site.socialImageAlt ?? null,
    },
    routes: routes.map(({ pattern, address, depth, isDefault, metadata }, order) => ({
      pattern: inBrowser(pattern),
      concrete_path: address === undefined ? null : inBrowser(address),
      depth,
      order,
      is_default: isDefault,
      metadata: { ...metadata, social_image: image(metadata.social_image) },
    })),
  };
  return JSON.stringify(catalogue, null, 2);
}
