import { CachedFile } from "@paxc/platform-shared";
import { createRequire } from "node:module";
import type { SiteRequest } from "./site.ts";

/** Undefined if that is not wanted, or if terser cannot read the script, which a browser still may. */
export async function minified(
  kind: "host" | "library" | "module",
  source: Buffer,
  { minify, cacheFolder }: SiteRequest,
): Promise<Buffer | undefined> {
  if (!minify) return undefined;
  const { version } = createRequire(import.meta.url)("terser/package.json") as { version: string };
  // Only the host and its library take long, and they change only with the engine.
  const cached = new CachedFile(kind === "module" ? undefined : cacheFolder, `terser-${version}`, source);
  const known = cached.read();
  if (known) return known;
  const terser = await import("terser");
  // Rewriting the code would take three times as long, to save one more byte in forty.
  const options = { module: kind !== "host", compress: false };
  const { code } = await terser.minify(source.toString(), options).catch(() => ({ code: undefined }));
  if (code === undefined) return undefined;
  const small = Buffer.from(code);
  cached.write(small);
  return small;
}
