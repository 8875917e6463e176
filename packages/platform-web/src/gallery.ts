import { ToolError } from "@paxc/diagnostics";
import { digest, written, type PlannedFile } from "@paxc/platform-shared";
import { CATALOGUE_FILE, FRAME_FOLDER, type Catalogue } from "@paxc/preview/protocol";
import { readIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";
import { ANY_FOLDER } from "./base-path.ts";
import { programPath } from "./code-files.ts";
import { appendToHead, escapeHtml, tag } from "./html.ts";
import { planSite } from "./plan-site.ts";
import type { SitePlan, SiteRequest } from "./site.ts";
import renderPage from "./templates/gallery.html.hbs";

export interface GalleryRequest extends SiteRequest {
  /** The entries, as JSON. */
  readonly catalogue: string;
  /** Where the dev server's socket is, if one serves the gallery. */
  readonly socketPath?: string | undefined;
}

const PAGE = "index.html";

/** The gallery's page, and in a folder beside it an ordinary site, which each frame loads. */
export async function planGallery(request: GalleryRequest): Promise<SitePlan> {
  const { basePath = ANY_FOLDER, packageName, cartridge, catalogue, socketPath } = request;
  const frame = await planSite({ ...request, basePath: ANY_FOLDER });
  const [frameScript, script, styles] = [shipped("frame.js"), shipped("gallery.js"), shipped("gallery.css")];
  const withScript = (file: PlannedFile) =>
    file.path === PAGE && file.kind === "bytes"
      ? written(
          PAGE,
          appendToHead(Buffer.from(file.bytes).toString(), [
            `${tag("script", { src: frameScript.path })}</script>`,
          ]),
        )
      : file;
  const page = renderPage({
    title: escapeHtml(packageName),
    base: basePath === ANY_FOLDER ? undefined : escapeHtml(basePath),
    ...{ socketPath, script: script.path, styles: styles.path },
  });
  const templates = programPath(cartridge.programs[cartridge.entries[0]!.program]!);
  const about: Omit<Catalogue, "entries"> = { crate: packageName, templates };
  const files = [
    ...[...frame.files.map(withScript), frameScript].map((file) => ({
      ...file,
      path: FRAME_FOLDER + file.path,
    })),
    written(CATALOGUE_FILE, `{"entries":${catalogue},${JSON.stringify(about).slice(1)}`),
    ...[written(PAGE, page), script, styles],
  ];
  return { ...frame, basePath, files: files.sort((left, right) => (left.path < right.path ? -1 : 1)) };
}

const read = new Map<string, PlannedFile>();

/** One of the files that are bundled for the gallery, under a name that changes with it. */
function shipped(name: string): PlannedFile {
  if (!read.has(name)) {
    const path = join(import.meta.dirname, "gallery", name);
    const bytes = readIfPresent(path);
    if (!bytes) throw new ToolError(`paxc's installation is damaged: ${path} is missing`, "npm ci");
    read.set(name, written(`paxc-${name.replace(".", `-${digest(bytes)}.`)}`, bytes));
  }
  return read.get(name)!;
}
