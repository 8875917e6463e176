// Bundles packages/ into dist/, the published package.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { precompileTemplate } from "./precompile-template.js";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");
const folders = (path) => (existsSync(join(root, path)) ? readdirSync(join(root, path)) : []);

const entryPoints = Object.entries({
  cli: "packages/cli/src/index.ts",
  compiler: "packages/compiler/src/index.ts",
  build: "packages/build/src/index.ts",
  plugin: "packages/plugin/src/index.ts",
  ...Object.fromEntries(
    folders("executors").map((name) => [`executor-${name}`, `executors/${name}/executor.ts`]),
  ),
})
  .filter(([, source]) => existsSync(join(root, source)))
  .map(([out, source]) => ({ in: source, out }));

const templates = {
  name: "handlebars",
  setup(bundler) {
    bundler.onLoad({ filter: /\.hbs$/ }, ({ path }) => ({
      contents: precompileTemplate(readFileSync(path, "utf8")),
    }));
  },
};

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints,
  outdir: dist,
  write: false,
  bundle: true,
  // Split, so that each command loads only the code that it runs.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: ["nx", "@nx/devkit", "esbuild"],
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  plugins: [templates],
  logLevel: "warning",
});

mkdirSync(dist, { recursive: true });
for (const { path, contents } of outputFiles) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}
cpSync(join(root, "packages/macros"), join(dist, "macros"), {
  recursive: true,
  preserveTimestamps: true,
  filter: (path) => basename(path) !== "target",
});

// Caches are keyed by this, so that one compiler never reads another's results.
const fingerprint = createHash("sha256");
for (const { path, contents } of outputFiles) fingerprint.update(relative(dist, path)).update(contents);
for (const entry of readdirSync(join(dist, "macros"), { recursive: true, withFileTypes: true })) {
  if (entry.isFile()) fingerprint.update(readFileSync(join(entry.parentPath, entry.name)));
}
writeFileSync(join(dist, "fingerprint"), fingerprint.digest("hex").slice(0, 16));
