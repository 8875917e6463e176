import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { copied, digest, written } from "./files.ts";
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
  const { cacheFolder } = planning.request;
  const cached = cacheFolder && join(cacheFolder, `favicon-${SIZE}-${digest(image)}`);
  const kept = cached && recall(cached);
  if (kept) return written(path, kept);

  const { shrinkIcon } = await import("./shrink-icon.ts");
  const result = shrinkIcon(image, SIZE);
  if ("fault" in result) {
    planning.report.atMetadata("invalid-icon", icon.key, `\`${icon.path}\` ${result.fault}`);
    return undefined;
  }
  if (cached) keep(cached, result.png);
  return written(path, result.png);
}

// An entry starts with its own digest, so that a damaged one is made again.

function recall(entry: string): Buffer | undefined {
  if (!existsSync(entry)) return undefined;
  const stored = readFileSync(entry);
  const start = stored.indexOf("\n") + 1;
  const png = stored.subarray(start);
  return stored.toString("latin1", 0, start) === `${digest(png)}\n` ? png : undefined;
}

function keep(entry: string, png: Buffer): void {
  const pending = `${entry}.${process.pid}`;
  mkdirSync(dirname(entry), { recursive: true });
  writeFileSync(pending, Buffer.concat([Buffer.from(`${digest(png)}\n`), png]));
  renameSync(pending, entry);
}
