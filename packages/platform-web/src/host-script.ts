import { digest, written } from "@paxc/platform-shared";
import { minified } from "./minify.ts";
import type { Planning } from "./planning.ts";

/** The digest of the script that the marks below were found in. */
const KNOWN_HOST = "19ba3909636ae7a1";

const LIBRARY = /^ {2}var require_html2canvas = [^\n]*\n[^\n]*\n(.*?)^ {4}\}\n {2}\}\);\n/ms;
const LIBRARY_USE = "__toESM(require_html2canvas())";
/** They end the script, and all are the library's. */
const LICENCES = "/*! Bundled license information:";

/**
 * Pax's host as a build serves it, or undefined if that is `source`. Half of it is html2canvas, which only a
 * screenshot needs, so that may get a file of its own. `ownAddress` is JavaScript that finds where the host lies.
 */
export async function builtHost(
  source: Buffer,
  ownAddress: string,
  { request, files }: Planning,
): Promise<Buffer | undefined> {
  if (!request.splitsHost || digest(source) !== KNOWN_HOST) return minified("host", source, request);
  const whole = source.toString();
  const readable = Buffer.from(libraryOf(whole));
  const library = (await minified("library", readable, request)) ?? readable;
  const path = `pax-html2canvas-${digest(library)}.js`;
  files.set(written(path, library));
  const host = Buffer.from(withoutLibrary(whole, path, ownAddress));
  return (await minified("host", host, request)) ?? host;
}

function libraryOf(host: string): string {
  return `${host.slice(host.indexOf(LICENCES))}
const module = { exports: {} }, exports = module.exports;
${LIBRARY.exec(host)![1]}
export default module.exports;
`;
}

/** html2canvas gives a promise, so its caller cannot tell that it was not there. */
function withoutLibrary(host: string, path: string, ownAddress: string): string {
  const load = `import(new URL(${JSON.stringify(path)}, base).href)`;
  const lazy = `((base) => ({ default: async (...given) => (await ${load}).default(...given) }))(${ownAddress})`;
  return host
    .slice(0, host.indexOf(LICENCES))
    .replace(LIBRARY, "")
    .replace(LIBRARY_USE, () => lazy);
}
