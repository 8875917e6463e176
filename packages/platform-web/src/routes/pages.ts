import { written, type Report } from "@paxc/platform-shared";
import { isDeepStrictEqual } from "node:util";
import { ANY_FOLDER } from "../base-path.ts";
import { tag } from "../html.ts";
import { PAGE } from "../interface.ts";
import { publicUrlOf, type SiteLocation } from "../location.ts";
import type { WebMetadata } from "../metadata.ts";
import { describePage, withBase } from "../page.ts";
import type { Planning } from "../planning.ts";
import { CATALOGUE_FILE, renderCatalogue } from "./catalogue.ts";
import { collectRoutes, type DescribedRoute } from "./collect.ts";
import { segmentsOf } from "./pattern.ts";

/** Adds the app's page, and a copy for each route with an address, so that crawlers see its metadata. */
export function addPages(page: string, site: WebMetadata, location: SiteLocation, planning: Planning): void {
  const { request, report, files } = planning;
  const routes = collectRoutes(request.manifest, report);
  files.set(written(CATALOGUE_FILE, renderCatalogue(routes, site, location)));
  files.set(written(PAGE, describePage(page, site.title, [])));

  const indexed = routes.find(({ address, metadata }) => address !== undefined && metadata.index);
  if (indexed && request.profile === "release" && !location.url) {
    report.atMetadata(
      "missing-site-url",
      ["web", "site_url"],
      `a release build needs \`site_url\`, because the route \`${indexed.address}\` is indexed`,
      'add `site_url = "https://example.com"` under `[package.metadata.pax.web]`',
    );
  }

  for (const [address, route] of routesByAddress(routes, report)) {
    const segments = segmentsOf(address);
    const path = [...segments, PAGE].join("/");
    const obstacle = files.get(path) ? undefined : files.obstacleTo(path);
    if (segments.some((segment) => /^\.\.?$|[\\\0]/.test(segment))) {
      report.at("invalid-web-route", route.place, `the route \`${address}\` cannot be the name of a folder`);
    } else if (obstacle !== undefined) {
      report.at(
        "invalid-web-route",
        route.place,
        `the page of \`${address}\` collides with the site's \`${obstacle}\``,
      );
    } else {
      const moved = location.basePath === ANY_FOLDER && segments.length > 0;
      const based = moved ? withBase(page, "../".repeat(segments.length)) : page;
      files.set(written(path, describePage(based, route.metadata.title, tagsOf(route, site, location))));
    }
  }
}

/** Where routes share an address, the innermost speaks for it, and one with a path before a default. */
function routesByAddress(routes: readonly DescribedRoute[], report: Report): Map<string, DescribedRoute> {
  const rank = ({ depth, isDefault }: DescribedRoute) => depth * 2 + (isDefault ? 0 : 1);
  const chosen = new Map<string, DescribedRoute>();
  for (const route of routes) {
    if (route.address === undefined) continue;
    const rival = chosen.get(route.address);
    if (!rival || rank(route) > rank(rival)) {
      chosen.set(route.address, route);
    } else if (rank(route) === rank(rival) && !isDeepStrictEqual(route.metadata, rival.metadata)) {
      const message = `\`${route.address}\` has other metadata at ${rival.place.file}:${rival.place.line}`;
      report.at(
        "invalid-web-route",
        route.place,
        message,
        "give the two routes the same metadata, or different paths",
      );
    }
  }
  return chosen;
}

function tagsOf({ address, metadata }: DescribedRoute, site: WebMetadata, location: SiteLocation): string[] {
  const url = publicUrlOf(address!, location)?.replace(/\/$/, "");
  const imagePath = metadata.social_image ?? site.socialImage;
  const image = imagePath === undefined ? undefined : publicUrlOf(imagePath, location);
  const shared = {
    title: metadata.title,
    description: metadata.description,
    image,
    "image:alt": image && (metadata.social_image_alt ?? site.socialImageAlt),
  };
  const meta = (key: string, prefix: string, values: Record<string, string | undefined>) =>
    Object.entries(values).flatMap(([name, content]) =>
      content === undefined ? [] : [tag("meta", { [key]: prefix + name, content })],
    );
  return [
    ...meta("name", "", {
      description: metadata.description,
      robots: metadata.index ? "index,follow" : "noindex,follow",
    }),
    ...(url === undefined ? [] : [tag("link", { rel: "canonical", href: url })]),
    ...meta("property", "og:", { type: "website", site_name: site.siteName, url, ...shared }),
    ...meta("name", "twitter:", { card: image ? "summary_large_image" : "summary", ...shared }),
  ];
}
