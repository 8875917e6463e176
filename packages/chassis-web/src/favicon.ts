import { extname, resolve } from "node:path";
import { copied, written } from "./files.ts";
import { KeptFile } from "./kept-file.ts";
import type { NamedFile, WebMetadata } from "./metadata.ts";
import type { Planning } from "./planning.ts";
import type { SiteFile } from "./site.ts";

const SIZE = 64;
/** Icons in these formats are left for the browser to scale. */
const SERVED_AS_IS = [".svg", ".ico", ".webp", ".avif", ".gif", ".bmp", ".tif", ".tiff"];

/** Adds the favicon that the metadata asks for, and returns its path in the site. */
export async function addFavicon(metadata: WebMetadata, planning: Planning): Promise<string | undefined> {
  const named = metadata.favicon ?? metadata.icon;
  if (!named) return undefined;
  const source = resolve(planning.request.projectFolder, named.path);
  if (!planning.disk.isFile(source)) {
    const hint = "the path starts from the folder of Cargo.toml";
    planning.report.atMetadata("invalid-icon", named.key, `there is no file \`${named.path}\``, hint);
    return undefined;
  }

  const extension = /^\.\w+$/.test(extname(source)) ? extname(source) : ".ico";
  const file =
    metadata.favicon || SERVED_AS_IS.includes(extname(source).toLowerCase())
      ? copied(`pax-favicon${extension}`, source)
      : await shrunk(named, planning.disk.read(source), planning);
  if (file) planning.files.set(file);
  return file?.path;
}

async function shrunk(icon: NamedFile, image: Buffer, planning: Planning): Promise<SiteFile | undefined> {
  const path = "pax-favicon.png";
  const kept = new KeptFile(planning.request.cacheFolder, `favicon-${SIZE}`, image);
  const png = kept.read();
  if (png) return written(path, png);

  const { shrinkIcon } = await import("./shrink-icon.ts");
  const result = shrinkIcon(image, SIZE);
  if ("fault" in result) {
    planning.report.atMetadata("invalid-icon", icon.key, `\`${icon.path}\` ${result.fault}`);
    return undefined;
  }
  kept.write(result.png);
  return written(path, result.png);
}
