// Runs a TypeScript script: `node scripts/run-ts.js FILE [ARGUMENT…]`. Node 20 cannot by itself.
import { transform } from "esbuild";
import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { resolve as resolvePath } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";

export function resolve(specifier, context, next) {
  const [, name, entry = "index"] = /^@paxc\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return next(
    name ? new URL(`../packages/${name}/src/${entry}.ts`, import.meta.url).href : specifier,
    context,
  );
}

export async function load(url, context, next) {
  if (url.endsWith("?text")) {
    const source = (await import("./text-import.js")).textModule(fileURLToPath(url));
    return { format: "module", source, shortCircuit: true };
  }
  if (url === new URL("../package.json", import.meta.url).href) {
    // The command line imports one of its fields by name, as the bundler allows.
    const { code } = await transform(await readFile(new URL(url), "utf8"), { loader: "json", format: "esm" });
    return { format: "module", source: code, shortCircuit: true };
  }
  if (!/\.(ts|hbs)$/.test(url)) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const text = await readFile(sourcefile, "utf8");
  const source = url.endsWith(".hbs")
    ? (await import("./precompile-template.js")).precompileTemplate(text)
    : (await transform(text, { loader: "ts", target: "node20", sourcefile, sourcemap: "inline" })).code;
  return { format: "module", source, shortCircuit: true };
}

// Node loads this file a second time, on another thread, for the two hooks above.
if (isMainThread) {
  register(import.meta.url);
  process.setSourceMapsEnabled(true);
  process.argv.splice(1, 1);
  await import(pathToFileURL(resolvePath(process.argv[1])).href);
}
