import {
  appendToHead,
  escapeHtml,
  inlineJson,
  markupOf,
  prependToHead,
  replaceMarkup,
  tag,
  type Markup,
} from "./html.ts";
import { HOST_SCRIPT, type Interface } from "./interface.ts";
import { LOADER, type AppFiles } from "./loader.ts";

/** Where a page wants the app's files preloaded. A page without it may mount the app late, or never. */
const PRELOAD_MARK = "<!-- paxc:preload -->";

export interface PageParts extends Interface {
  readonly app: AppFiles;
  readonly basePath: string;
  /** The favicon that the metadata names, which replaces the page's own. */
  readonly favicon: string | undefined;
  /** For a page that names no icon at all. */
  readonly fallbackIcon: string;
  readonly navigation: object;
}

/** The interface's page, joined to this build: all that every route's page has in common. */
export function composePage(parts: PageParts): string {
  const { app, basePath, favicon, fallbackIcon, hostScript, navigation } = parts;
  const icon = favicon ?? (markupOf(parts.page).some(isIcon) ? undefined : fallbackIcon);
  const page = replaceMarkup(parts.page, (markup) => {
    if (markup.name === "base" || (favicon && isIcon(markup))) return "";
    if (markup.name !== "script") return undefined;
    if (markup.attribute("id") === "pax-web-config") return "";
    const isHost = [HOST_SCRIPT, `./${HOST_SCRIPT}`].includes(markup.attribute("src") ?? "");
    return isHost ? markup.text.replace(HOST_SCRIPT, hostScript) : undefined;
  });

  const hasMark = page.includes(PRELOAD_MARK);
  const canPin = acceptsImportMap(page, hasMark);
  const pin = canPin ? [importMap(app)] : [];
  const loading = [...pin, ...preloads(app, canPin ? app.loader : LOADER)].join("\n    ");
  const head = [
    ...(app.entry === undefined ? [] : [tag("meta", { name: "pax-entry", content: app.entry })]),
    ...(icon === undefined ? [] : [tag("link", { rel: "icon", href: icon })]),
    `<script type="application/json" id="pax-web-config">${inlineJson(navigation)}</script>`,
    ...(hasMark ? [] : pin),
  ];
  const based = prependToHead(page, [tag("base", { href: basePath })]);
  return appendToHead(based, head).replace(PRELOAD_MARK, () => loading);
}

/** Gives a page its title and tags, in place of any of the same names. */
export function describePage(page: string, title: string, tags: readonly string[]): string {
  const added = new Set(markupOf(tags.join("")).map(subjectOf));
  const cleared = replaceMarkup(page, (markup) => {
    const subject = subjectOf(markup);
    return markup.name === "title" || (subject !== undefined && added.has(subject)) ? "" : undefined;
  });
  return appendToHead(cleared, [`<title>${escapeHtml(title)}</title>`, ...tags]);
}

function subjectOf({ name, attribute }: Markup): string | undefined {
  if (name === "meta") return attribute("name") ?? attribute("property");
  return name === "link" ? attribute("rel") : undefined;
}

function isIcon({ name, attribute }: Markup): boolean {
  return name === "link" && /(^|\s)icon(\s|$)/i.test(attribute("rel") ?? "");
}

/** Sends the loader's stable name to its hashed one, so that a fresh page never runs a cached loader. */
function importMap({ loader }: AppFiles): string {
  return `<script type="importmap">${inlineJson({ imports: { [`./${LOADER}`]: `./${loader}` } })}</script>`;
}

/** Not every browser takes a second import map, or one after a module; a security policy may forbid it. */
function acceptsImportMap(page: string, hasMark: boolean): boolean {
  const position = hasMark ? page.indexOf(PRELOAD_MARK) : page.search(/<\/head\s*>|$/i);
  return !markupOf(page).some(({ attribute, start }) => {
    const kind = (attribute("http-equiv") ?? attribute("rel") ?? attribute("type"))?.toLowerCase();
    const isModule = kind === "module" || kind === "modulepreload";
    return kind === "importmap" || kind === "content-security-policy" || (isModule && start < position);
  });
}

function preloads({ modules, data }: AppFiles, loader: string): string[] {
  return [
    ...data.map((href) => tag("link", { rel: "preload", as: "fetch", crossorigin: "", href })),
    ...[loader, ...modules].map((href) => tag("link", { rel: "modulepreload", href })),
  ];
}
