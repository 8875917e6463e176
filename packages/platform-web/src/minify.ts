import { CachedFile } from "@paxc/platform-shared";
import { createRequire } from "node:module";
import type { SiteRequest } from "./site.ts";

/** Undefined if that is not wanted, or if terser cannot read the script, which a browser still may. */
export async function minified(
  kind: "host" | "module",
  source: Buffer,
  { minify, cacheFolder }: SiteRequest,
): Promise<Buffer | undefined> {
  if (!minify) return undefined;
  const { version } = createRequire(import.meta.url)("terser/package.json") as { version: string };
  // Only the host takes long, and it changes only with the engine.
  const cached = new CachedFile(kind === "host" ? cacheFolder : undefined, `terser-${version}`, source);
  const known = cached.read();
  if (known) return known;
  const terser = await import("terser");
  // Rewriting the code would take three times as long, to save one more byte in forty.
  const options = { module: kind === "module", compress: false };
  const { code } = await terser.minify(source.toString(), options).catch(() => ({ code: undefined }));
  if (code === undefined) return undefined;
  const small = Buffer.from(code);
  cached.write(small);
  return small;
}
