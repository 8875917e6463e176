import { copied, digest, filesUnder, written } from "@paxc/platform-shared";
import { ToolError } from "@paxc/diagnostics";
import { join } from "@paxc/system/path";
import { builtHost } from "./host-script.ts";
import type { Planning } from "./planning.ts";
import renderStyle from "./templates/page.css.hbs";
import renderPage from "./templates/page.html.hbs";
import renderScript from "./templates/page.js.hbs";

export const CUSTOM_INTERFACE = "interfaces/web/public";
export const PAGE = "index.html";
export const PAGE_SCRIPT = "pax-page.js";
export const HOST_SCRIPT = "pax-interface-web.js";
export const HOST_STYLE = "pax-interface-web.css";
export const HOST_FILES = [HOST_SCRIPT, HOST_STYLE];

/** The page has its script and style in files, so that a Content-Security-Policy need not allow inline ones. */
export function defaultPageFiles(): Record<string, string> {
  return { [PAGE]: renderPage({}), [PAGE_SCRIPT]: renderScript({}), "pax-page.css": renderStyle({}) };
}

/** Where the pax-compiler crate keeps the prebuilt web host. */
export function hostFolderOf(compilerCrateFolder: string): string {
  return join(compilerCrateFolder, "files/interfaces/web/public");
}

export interface Interface {
  /** The page, before the app's metadata is written into it. */
  readonly page: string;
  /** The content-hashed copy of each script and style that has one, by its plain name. */
  readonly hashed: ReadonlyMap<string, string>;
}

/** The files of the project's own interface, if it has one, and whatever that leaves out from Pax's host. */
export function interfaceSources(planning: Planning): Map<string, string> {
  const { request, disk } = planning;
  const custom = filesUnder(join(request.projectFolder, CUSTOM_INTERFACE), planning);
  const sources = new Map(custom.map(({ path, source }) => [path, source]));
  for (const name of HOST_FILES.filter((name) => !sources.has(name))) {
    const source = join(request.hostFolder, name);
    if (!disk.isFile(source)) throw new ToolError(`Pax's web host is incomplete: ${source} is missing`);
    sources.set(name, source);
  }
  return sources;
}

export async function addInterface(planning: Planning): Promise<Interface> {
  const { disk, files } = planning;
  const sources = interfaceSources(planning);
  for (const [path, source] of sources) files.set(copied(path, source));

  const hashed = new Map<string, string>();
  function hashedName(name: string, content: string | Uint8Array): string {
    hashed.set(name, name.replace(".", `-${digest(content)}.`));
    return hashed.get(name)!;
  }
  const script = sources.get(HOST_SCRIPT)!;
  const text = disk.read(script);
  const small = await builtHost(text, "document.currentScript?.src || document.baseURI", planning);
  if (small) files.set(written(HOST_SCRIPT, small));
  files.set(
    small ? written(hashedName(HOST_SCRIPT, small), small) : copied(hashedName(HOST_SCRIPT, text), script),
  );

  const ours = defaultPageFiles();
  const contentOf = (name: string) => (sources.has(name) ? disk.read(sources.get(name)!) : ours[name]!);
  const page = contentOf(PAGE).toString();
  for (const name of Object.keys(ours).filter((it) => it !== PAGE && page.includes(it))) {
    const content = contentOf(name);
    files.set(written(hashedName(name, content), content));
  }
  return { page, hashed };
}
