import { ANY_FOLDER } from "./base-path.ts";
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
import { PAGE_SCRIPT, type Interface } from "./interface.ts";
import { LOADER, PLACEHOLDER_WASM, type AppFiles } from "./loader.ts";
import { EARLY_TAG } from "./switch.ts";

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
  const { app, basePath, favicon, fallbackIcon, hashed, navigation } = parts;
  const icon = favicon ?? (markupOf(parts.page).some(isIcon) ? undefined : fallbackIcon);
  const page = replaceMarkup(parts.page, (markup) => {
    if (markup.name === "base" || (favicon && isIcon(markup))) return "";
    const id = markup.name === "script" ? markup.attribute("id") : undefined;
    if (id === "pax-web-config" || (id === "pax-route-base" && basePath === ANY_FOLDER)) return "";
    const address =
      markup.name === "link"
        ? markup.attribute("href")
        : markup.name === "script"
          ? markup.attribute("src")
          : "";
    const name = address?.replace(/^\.\//, "") ?? "";
    return hashed.has(name) ? markup.text.replace(name, hashed.get(name)!) : undefined;
  });

  const hasMark = page.includes(PRELOAD_MARK);
  const { pin, loader, placeholder } = pinning(app, hashed.has(PAGE_SCRIPT), acceptsImportMap(page, hasMark));
  const links = preloads([loader, ...app.modules], [...app.data, placeholder]);
  // The script comes first, since the wasm is not asked for until it has run.
  const loading = [...pin, ...(app.early ? [earlyScript(app.early)] : []), ...links].join("\n    ");
  const head = [
    ...(app.entry === undefined ? [] : [tag("meta", { name: "pax-entry", content: app.entry })]),
    ...(icon === undefined ? [] : [tag("link", { rel: "icon", href: icon })]),
    `<script type="application/json" id="pax-web-config">${inlineJson(navigation)}</script>`,
    ...(hasMark ? [] : pin),
  ];
  const based = prependToHead(page, [tag("base", { href: basePath })]);
  return appendToHead(based, head).replace(PRELOAD_MARK, () => loading);
}

export function withBase(page: string, href: string): string {
  return replaceMarkup(page, ({ name }) => (name === "base" ? tag("base", { href }) : undefined));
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

/** How a page is tied to its own build's loader, never a cached one, and the two addresses that the host then asks for. */
function pinning({ loader }: AppFiles, hasOurScript: boolean, acceptsMap: boolean) {
  if (hasOurScript) {
    // The host adds `.js` and `_bg.wasm` to this. As fragments, both lead to the loader, which ignores the bytes.
    const stem = `${loader}#`;
    return {
      pin: [tag("meta", { name: "pax-cartridge", content: stem })],
      loader: `${stem}.js`,
      placeholder: `${stem}_bg.wasm`,
    };
  }
  const map = `<script type="importmap">${inlineJson({ imports: { [`./${LOADER}`]: `./${loader}` } })}</script>`;
  return {
    pin: acceptsMap ? [map] : [],
    loader: acceptsMap ? loader : LOADER,
    placeholder: PLACEHOLDER_WASM,
  };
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

/** No link can depend on the browser's renderer, and a strict policy forbids a script in the page. */
function earlyScript(src: string): string {
  return `${tag("script", { type: "module", async: "", id: EARLY_TAG, src })}</script>`;
}

function preloads(modules: readonly string[], data: readonly string[]): string[] {
  return [
    ...data.map((href) => tag("link", { rel: "preload", as: "fetch", crossorigin: "", href })),
    ...modules.map((href) => tag("link", { rel: "modulepreload", href })),
  ];
}
