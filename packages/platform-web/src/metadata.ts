import { spellKey, type MetadataKey, type NamedFile, type Report } from "@paxc/platform-shared";
import { canonicalPrefix } from "./server-owned.ts";

/** `[package.metadata.pax]` and its `web` table, checked and merged. */
export interface WebMetadata {
  readonly title: string;
  readonly siteName: string;
  /** Ends in `/`. */
  readonly siteUrl: URL | undefined;
  readonly icon: NamedFile | undefined;
  readonly favicon: NamedFile | undefined;
  readonly socialImage: string | undefined;
  readonly socialImageAlt: string | undefined;
  readonly serverOwnedPrefixes: readonly string[];
}

type Table = Readonly<Record<string, unknown>>;

const WEB_KEYS = [
  "title",
  "icon",
  "favicon",
  "site_name",
  "site_url",
  "social_image",
  "social_image_alt",
  "server_owned_prefixes",
];

export function readWebMetadata(metadata: unknown, packageName: string, report: Report): WebMetadata {
  const common = readTable(metadata, [], report);
  const web = readTable(common.web, ["web"], report);
  for (const name of Object.keys(web).filter((name) => !WEB_KEYS.includes(name))) {
    const hint = `the keys are ${WEB_KEYS.map((key) => `\`${key}\``).join(", ")}`;
    report.atMetadata("unknown-web-metadata", ["web", name], `\`${name}\` has no effect on the web`, hint);
  }

  const text = (...key: [string] | ["web", string]): string | undefined => {
    const value = key.length === 1 ? common[key[0]] : web[key[1]];
    if (value === undefined || typeof value === "string") return value;
    report.atMetadata("invalid-web-metadata", key, `${spellKey(key)} must be a string`);
    return undefined;
  };
  const file = (...key: [string] | ["web", string]): NamedFile | undefined => {
    const path = text(...key);
    return path === undefined ? undefined : { path, key };
  };

  for (const [given, needed] of [
    ["social_image", "social_image_alt"],
    ["social_image_alt", "social_image"],
  ] as const) {
    if (given in web && !(needed in web)) {
      report.atMetadata("invalid-web-metadata", ["web", given], `\`${given}\` needs \`${needed}\` beside it`);
    }
  }

  const title = text("web", "title") ?? text("title") ?? packageName;
  return {
    title,
    siteName: text("web", "site_name") ?? title,
    siteUrl: readSiteUrl(text("web", "site_url"), report),
    icon: file("web", "icon") ?? file("icon"),
    favicon: file("web", "favicon"),
    socialImage: text("web", "social_image"),
    socialImageAlt: text("web", "social_image_alt"),
    serverOwnedPrefixes: readPrefixes(web.server_owned_prefixes, report),
  };
}

function readTable(value: unknown, key: MetadataKey, report: Report): Table {
  if (value === undefined || value === null) return {};
  if (typeof value === "object" && !Array.isArray(value)) return value as Table;
  report.atMetadata("invalid-web-metadata", key, `${spellKey(key)} must be a table`);
  return {};
}

function readSiteUrl(text: string | undefined, report: Report): URL | undefined {
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !/[?#]/.test(text)) {
    url.pathname = `/${url.pathname}/`.replace(/^\/+|\/+$/g, "/");
    return url;
  }
  report.atMetadata(
    "invalid-web-metadata",
    ["web", "site_url"],
    "`site_url` must be an absolute HTTP or HTTPS address, with no query or fragment",
    'write it as `site_url = "https://example.com/shop"`',
  );
  return undefined;
}

function readPrefixes(value: unknown, report: Report): string[] {
  const key = ["web", "server_owned_prefixes"];
  if (value === undefined) return [];
  if (!Array.isArray(value)) {
    report.atMetadata("invalid-web-metadata", key, `${spellKey(key)} must be an array of paths`);
    return [];
  }
  const prefixes = value.flatMap((item: unknown, index) => {
    const prefix = typeof item === "string" ? canonicalPrefix(item) : undefined;
    if (prefix !== undefined) return [prefix];
    report.atMetadata(
      "invalid-web-metadata",
      [...key, index],
      `${JSON.stringify(item)} is not a path from the site's root`,
      'write it as "/blog", with no wildcard, query, fragment, space, backslash, `//`, `.` or `..`',
    );
    return [];
  });
  return [...new Set(prefixes)];
}
