import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

// A package may import only those before it. The pure ones touch no disk, process or Nx.
const PURE = [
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
  "wasm",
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
  "dev-server",
  "ui-test",
  "task-inputs",
  "scaffold",
];
const FRONT_ENDS = ["language-server", "cli", "plugin"];
const PIPELINE = [...PURE, ...EFFECTFUL, ...FRONT_ENDS];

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
  if (PURE.includes(name)) {
    patterns.push({
      regex: `^(execa$|node:(?!path/posix$)|(${builtinModules.join("|")})$)`,
      message: "The compiler is pure: no disk and no process.",
    });
  }
  return { files: [`packages/${name}/src/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["**/dist/", "**/target/", "**/.pax/", ".nx/", "tmp/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["packages/*/src/**/*.ts", "executors/**/*.ts", "generators/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  PIPELINE.map(importRules),
);
