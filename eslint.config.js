import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { existsSync, readdirSync } from "node:fs";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

// A package may import only those before it. The pure ones touch no disk, process or Nx.
const PURE = [
  "paths",
  "pax",
  "diagnostics",
  "syntax",
  "rust",
  "svg",
  "analysis",
  "check",
  "cartridge",
  "compiler",
  "hot-swap",
  "preview",
  "inspect",
  "wasm",
  "linker",
  "hot-patch",
  "cargo-model",
];
const EFFECTFUL = [
  "system",
  "steps",
  "store",
  "toolchain",
  "cargo",
  "build",
  "platform-shared",
  "platform-web",
  "platform-apple",
  "terminal",
  "fmt",
  "api",
  "pax-docs",
  "dev-control",
  "dev-server",
  "ui-test",
  "task-inputs",
  "scaffold",
];
const FRONT_ENDS = ["language-server", "mcp", "cli", "plugin", "vite"];
const PIPELINE = [...PURE, ...EFFECTFUL, ...FRONT_ENDS];

const PRODUCT = ["packages/*/{src,browser}/**/*.ts", "executors/**/*.ts", "generators/**/*.ts"];
const TESTS = ["**/test/**", "**/*.test.ts"];

/** `node:fs`, `node:child_process` and execa, however they are spelled. A selector's pattern cannot hold a slash. */
const SYSTEM_MODULE = String.raw`/^((node:)?(fs|fs\u002Fpromises|child_process)|execa)$/`;
const USES_SYSTEM = {
  // The calls are `require` and `process.getBuiltinModule`.
  selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, CallExpression[callee.name="require"], CallExpression[callee.property.name="getBuiltinModule"]) > Literal[value=${SYSTEM_MODULE}]`,
  message: "Files and processes belong to @paxc/system.",
};

/** Each series that is described has a folder named for it, as in `v1_2`. */
const PAX_SOURCES = new URL("packages/pax/src", import.meta.url);
const NAMES_PAX_VERSION = (existsSync(PAX_SOURCES) ? readdirSync(PAX_SOURCES) : [])
  .filter((folder) => /^v\d+_\d+$/.test(folder))
  .map((folder) => String.raw`/(?<![\d.])${folder.slice(1).replace("_", "\\.")}(?!\d)/`)
  .map((series) => ({
    selector: `:matches(Literal[raw=${series}], TemplateElement[value.raw=${series}])`,
    message: "Pax's version belongs to @paxc/pax.",
  }));

function restrict(files, restrictions) {
  return { files, ignores: TESTS, rules: { "no-restricted-syntax": ["error", ...restrictions] } };
}

function importRules(name, position) {
  const patterns = [
    {
      group: PIPELINE.slice(position).map((later) => `@paxc/${later}`),
      message: "Imports run one way, down the pipeline.",
    },
    { regex: "^(\\.\\./)+[^./]+/src/", message: "Import another package by its @paxc name." },
  ];
  if (name !== "plugin") {
    patterns.push({ regex: "^(nx|@nx)(/|$)", message: "Only the plugin may load Nx." });
  }
  // Apple's targets are refused on Windows.
  if (name !== "platform-apple") {
    patterns.push({
      regex: "^(node:)?path$",
      message: "Use @paxc/system/path, which gives `/` on Windows too.",
    });
  }
  if (PURE.includes(name)) {
    patterns.push({
      regex: `^(execa$|node:(?!path/${name === "paths" ? "(posix|win32)" : "posix"}$)|(${builtinModules.join("|")})$)`,
      message: "The compiler is pure: no disk and no process.",
    });
  }
  return { files: [`packages/${name}/src/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["**/dist/", "**/target/", "**/.pax/", ".nx/", "tmp/", "e2e/released/fixtures/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["packages/*/src/**/*.ts", "executors/**/*.ts", "generators/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  PIPELINE.map(importRules),
  restrict(PRODUCT, [USES_SYSTEM, ...NAMES_PAX_VERSION]),
  restrict(["packages/system/src/**"], NAMES_PAX_VERSION),
  restrict(["packages/pax/src/**"], [USES_SYSTEM]),
);
