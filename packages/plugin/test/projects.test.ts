import { expect, test } from "@jest/globals";
import { useScratch } from "../../system/test/support.ts";
import { team, type Files } from "../../task-inputs/test/memory-tree.ts";
import { createDependencies, createNodes, type PluginOptions } from "../src/index.ts";

const { path, write } = useScratch();

async function projectsOf(more: Files = {}, options?: PluginOptions) {
  const files = { ...team(), ...more };
  for (const [name, text] of Object.entries(files)) write(`repo/${name}`, text);
  const context = {
    workspaceRoot: path("repo"),
    nxJsonConfiguration: { namedInputs: { production: ["!**/*.md"] } },
  };
  const nodes = await createNodes[1](Object.keys(files), options, context);
  return Object.fromEntries(
    nodes
      .flatMap(([, { projects }]) => Object.entries(projects!))
      .map(([root, it]) => [it.name, { ...it, root }]),
  );
}

test("a plain crate is linted and tested, unless @monodon/rust manages it", async () => {
  expect(Object.keys((await projectsOf()).money.targets)).toEqual(["lint", "test"]);
  const managed = {
    "libs/money/project.json": '{ "targets": { "build": { "executor": "@monodon/rust:check" } } }',
  };
  expect((await projectsOf(managed)).money.targets).toEqual({});
});

test("a library has a gallery, and its tests may take screenshots", async () => {
  const { targets } = (await projectsOf()).ui;
  expect(Object.keys(targets)).toEqual(["check", "lint", "test", "fmt", "preview", "build-preview"]);
  expect(targets["build-preview"]).toMatchObject({
    cache: true,
    outputs: ["{options.outputPath}"],
    options: { outputPath: "{projectRoot}/dist/preview" },
  });
  expect(targets.test.inputs).toContainEqual({ env: "CI" });
});

test.each<[string, Files, PluginOptions]>([
  ["pax-preview", { "libs/ui/vite.config.mts": "" }, {}],
  ["pax-preview", { "libs/ui/project.json": '{ "targets": { "preview": { "command": "serve" } } }' }, {}],
  [
    "pax-preview",
    { "libs/ui/project.json": '{ "targets": { "preview": { "executor": "@nx/web:file-server" } } }' },
    {},
  ],
  ["pax-preview", { "libs/ui/package.json": '{ "scripts": { "preview": "vite preview" } }' }, {}],
  ["preview", { "libs/ui/package.json": '{ "scripts": { "preview": "paxc preview" } }' }, {}],
  ["preview", { "libs/ui/project.json": '{ "targets": { "preview": { "options": { "port": 1 } } } }' }, {}],
  ["preview", { "libs/ui/vite.config.ts": "" }, { targets: { preview: "preview" } }],
])("the gallery's target is %s beside %j, given %j", async (name, files, options) => {
  const { ui, shop } = await projectsOf(files, options);
  const galleries = ({ targets }) =>
    Object.keys(targets).filter((it) => targets[it].executor === "nx-pax:preview");
  expect([galleries(ui), galleries(shop)]).toEqual([[name], ["preview"]]);
});

test("an app's usual named inputs change only where Vite bundles apps", async () => {
  expect((await projectsOf()).shop.namedInputs.default).toBeUndefined();
  const { shop } = await projectsOf({ "web/vite.config.ts": 'import pax from "nx-pax/vite";' });
  const key = { runtime: expect.stringContaining(" embedded ") };
  expect(shop.namedInputs).toMatchObject({
    default: ["{projectRoot}/**/*", key],
    production: ["!**/*.md", key],
  });
});

test("a script depends on the apps that it imports", async () => {
  const script = `import { mount } from "pax:shop";\nconst later = () => import('pax:solo');\nimport "pax:unknown";\nconst text = "pax:ui";`;
  const projects = { ...(await projectsOf({ "web/main.tsx": script })), web: { root: "web" } };
  const filesToProcess = { projectFileMap: { web: [{ file: "web/main.tsx" }] } };
  const edges = await createDependencies(undefined, {
    projects,
    filesToProcess,
    workspaceRoot: path("repo"),
  });
  expect(edges.filter(({ source }) => source === "web").map(({ target }) => target)).toEqual([
    "shop",
    "solo",
  ]);
});
