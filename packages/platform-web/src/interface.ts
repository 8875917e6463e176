import { copied, digest, filesUnder, written } from "@paxc/platform-shared";
import { ToolError } from "@paxc/diagnostics";
import { join } from "node:path";
import { minified } from "./minify.ts";
import type { Planning } from "./planning.ts";
import renderDefaultPage from "./templates/page.html.hbs";

export const CUSTOM_INTERFACE = "interfaces/web/public";
export const PAGE = "index.html";
export const HOST_SCRIPT = "pax-interface-web.js";
export const HOST_FILES = [HOST_SCRIPT, "pax-interface-web.css"];

/** Where the pax-compiler crate keeps the prebuilt web host. */
export function hostFolderOf(compilerCrateFolder: string): string {
  return join(compilerCrateFolder, "files/interfaces/web/public");
}

export interface Interface {
  /** The page, before the app's metadata is written into it. */
  readonly page: string;
  /** The content-hashed name of the host's script. */
  readonly hostScript: string;
}

/** Adds the project's own interface, if it has one, and whatever that leaves out from Pax's host. */
export async function addInterface(planning: Planning): Promise<Interface> {
  const { request, disk, files } = planning;
  const custom = filesUnder(join(request.projectFolder, CUSTOM_INTERFACE), planning);
  const sources = new Map(custom.map(({ path, source }) => [path, source]));
  for (const name of HOST_FILES.filter((name) => !sources.has(name))) {
    const source = join(request.hostFolder, name);
    if (!disk.isFile(source)) throw new ToolError(`Pax's web host is incomplete: ${source} is missing`);
    sources.set(name, source);
  }

  for (const [path, source] of sources) files.set(copied(path, source));
  const script = sources.get(HOST_SCRIPT)!;
  const text = disk.read(script);
  const small = await minified("host", text, request);
  const hostScript = `pax-interface-web-${digest(small ?? text)}.js`;
  if (small) files.set(written(HOST_SCRIPT, small));
  files.set(small ? written(hostScript, small) : copied(hostScript, script));

  const page = sources.get(PAGE);
  return { page: page === undefined ? renderDefaultPage({}) : disk.read(page).toString(), hostScript };
}
