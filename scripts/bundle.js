// Bundles packages/ into dist/, the published package. With --types, it writes the declarations too.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { declarations } from "./bundle/declarations.js";
import { filesUnder, updateDist } from "./bundle/dist.js";
import { notices } from "./bundle/notices.js";
import { precompileTemplate } from "./precompile-template.js";
import { textModule } from "./text-import.js";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const { executors } = JSON.parse(readFileSync(join(root, "executors.json"), "utf8"));
const folders = (path) => (existsSync(join(root, path)) ? readdirSync(join(root, path)) : []);

/** Stands in the code for its own digest, which is known only afterwards. */
const PLACEHOLDER = "<paxc-digest-16>";

const templates = {
  name: "handlebars",
  setup(bundler) {
    bundler.onLoad({ filter: /\.hbs$/ }, ({ path }) => ({
      contents: precompileTemplate(readFileSync(path, "utf8")),
    }));
  },
};

const texts = {
  name: "text",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/](?:browser|driver)[\\/]/ }, ({ path, suffix }) =>
      suffix === "?text" ? { contents: textModule(path) } : undefined,
    );
  },
};

const shared = {
  absWorkingDir: root,
  outdir: dist,
  write: false,
  metafile: true,
  bundle: true,
  platform: "node",
  target: "node20.19",
  // Libraries' ES module builds can be trimmed to what is used.
  mainFields: ["module", "main"],
  // The package's own dependencies are large, and few commands need them.
  external: ["nx", "@nx/devkit", "esbuild", ...Object.keys(dependencies)],
  define: { PAXC_FINGERPRINT: JSON.stringify(PLACEHOLDER) },
  // Names are kept, so that a stack trace means something.
  minifySyntax: true,
  minifyWhitespace: true,
  legalComments: "none",
  plugins: [templates, texts],
  logLevel: "warning",
};

const libraries = {
  ...shared,
  entryPoints: Object.entries({
    compiler: "packages/compiler/src/index.ts",
    build: "packages/api/src/index.ts",
    vite: "packages/vite/src/index.ts",
    ...Object.fromEntries(
      folders("executors")
        .filter((name) => executors[name]?.implementation.endsWith(".js"))
        .map((name) => [`executor-${name}`, `executors/${name}/executor.ts`]),
    ),
    ...Object.fromEntries(
      folders("generators").map((name) => [`generator-${name}`, `generators/${name}/generator.ts`]),
    ),
  })
    .filter(([, source]) => existsSync(join(root, source)))
    .map(([out, source]) => ({ in: source, out })),
  // Split, so that each entry loads only the code that it runs.
  splitting: true,
  format: "esm",
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
};

// Every Nx command loads these, so each is one small file with nothing that only generators need.
const projectGraph = {
  ...libraries,
  entryPoints: { plugin: "packages/plugin/src/index.ts", "print-key": "packages/plugin/src/print-key.ts" },
  splitting: false,
};

const mcpSdk = {
  ...shared,
  entryPoints: { "mcp-sdk": "packages/mcp/src/sdk.ts" },
  format: "cjs",
  outExtension: { ".js": ".cjs" },
};

const withoutMcpSdk = {
  name: "mcp-sdk",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/sdk\.ts$/ }, () => ({ path: "./mcp-sdk.cjs", external: true }));
  },
};

// V8 can cache the compiled code of a script, but in Node 20 not that of a module. So the command line and most
// executors are one script, in which a module is still evaluated only when it is first imported.
const commandLine = {
  ...shared,
  entryPoints: [{ in: "executors/script.ts", out: `cli-${PLACEHOLDER}` }],
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  plugins: [...shared.plugins, withoutMcpSdk],
  supported: { "dynamic-import": false },
  define: { ...shared.define, "import.meta.url": "__url", "import.meta.dirname": "__dirname" },
  banner: {
    js: '(function (require, __filename, __dirname) { "use strict"; const module = {}, __url = require("node:url").pathToFileURL(__filename).href;',
  },
  footer: { js: "return module.exports; })" },
};

// Playwright's runner loads this into projects that may not be ES modules.
const testFixture = {
  ...shared,
  entryPoints: { test: "packages/ui-test/src/fixture.ts" },
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  // Playwright reads a fixture's parameters from its text, and Node a module's exports.
  minifySyntax: false,
  minifyWhitespace: false,
};

/** A frame compiles its controls' values, with functions of the compiler that use nothing of Node's. */
const withoutNode = {
  name: "without-node",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
  },
};

// The gallery's own files are copied into its site. They lie apart, since every command reads the script above.
const gallery = {
  ...shared,
  entryPoints: {
    "gallery/gallery": "packages/preview/browser/gallery/main.ts",
    "gallery/frame": "packages/preview/src/frame/main.ts",
  },
  platform: "browser",
  target: "es2022",
  format: "iife",
  external: [],
  plugins: [withoutNode],
  minifyIdentifiers: true,
};

const launcher = {
  ...shared,
  entryPoints: { launch: "packages/cli/src/launch.ts", executors: "executors/launch.ts" },
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { PAXC_CLI_FILE: JSON.stringify(`cli-${PLACEHOLDER}.cjs`) },
};

/** So that the script can be read with no decoding. esbuild has escaped all but its regular expressions. */
const inAscii = (text) =>
  text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

// esbuild has printed its own errors.
const bundles = await Promise.all(
  [libraries, projectGraph, commandLine, mcpSdk, testFixture, gallery, launcher].map((options) =>
    build(options),
  ),
).catch(() => process.exit(1));
const code = bundles
  .flatMap(({ outputFiles }) => outputFiles)
  .map(({ path, text }) => [
    relative(dist, path).replaceAll(sep, "/"),
    path.includes(PLACEHOLDER) ? inAscii(text) : text,
  ]);
const crates = filesUnder(join(root, "crates"), "target").map((path) => [
  `crates/${path}`,
  readFileSync(join(root, "crates", path)),
]);

// Caches are keyed by this, so that one compiler never reads another's results.
const hash = createHash("sha256");
for (const [path, content] of [...code, ...crates]) hash.update(`${path}\0`).update(content);
const fingerprint = hash.digest("hex").slice(0, PLACEHOLDER.length);

const withTypes = process.argv.includes("--types");
updateDist(
  dist,
  new Map([
    ...crates,
    ...code.map((file) => file.map((text) => text.replaceAll(PLACEHOLDER, fingerprint))),
    [
      "THIRD-PARTY-NOTICES.txt",
      notices(
        root,
        bundles.map(({ metafile }) => metafile),
      ),
    ],
    ...(withTypes ? await declarations(root) : []),
    ["fingerprint", fingerprint],
  ]),
  { keep: withTypes ? undefined : "types" },
);
