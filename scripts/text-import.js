// `import text from "./file?text"` gives a file as a string. TypeScript is first bundled for browsers.
import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";

function bundleForBrowsers(path) {
  const { outputFiles } = buildSync({
    entryPoints: [path],
    // The output names its sources, and must be the same in every checkout.
    absWorkingDir: dirname(path),
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
  });
  return outputFiles[0].text;
}

export function textModule(path) {
  const text = path.endsWith(".ts") ? bundleForBrowsers(path) : readFileSync(path, "utf8");
  return `export default ${JSON.stringify(text)};\n`;
}

/** The same, as a Jest transformer. Its own cache key would leave out the files that a script imports. */
export default {
  process: (_text, path) => ({ code: textModule(path) }),
  getCacheKey: (_text, path) => createHash("sha256").update(textModule(path)).digest("hex"),
};
