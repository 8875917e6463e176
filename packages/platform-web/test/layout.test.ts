import { describe, expect, test } from "@jest/globals";
import { normalizeBasePath, planSite, type SiteRequest } from "@paxc/platform-web";
import { UsageError } from "@paxc/diagnostics";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { faultsOf, pathsOf, project, summaryOf, textOf } from "./project.ts";

const unhashed = (path: string) => path.replace(/-[\da-f]{16}/, "-#");

test("a site has stable names beside hashed ones", async () => {
  expect(
    pathsOf(await planSite(project()))
      .map(unhashed)
      .sort(),
  ).toEqual([
    "index.html",
    "pax-cartridge-#.js",
    "pax-cartridge-#_bg.wasm",
    "pax-cartridge.js",
    "pax-cartridge_bg.wasm",
    "pax-glue-#.js",
    "pax-glue-#/a/inline0.js",
    "pax-interface-web-#.js",
    "pax-interface-web.css",
    "pax-interface-web.js",
    "pax-page-#.css",
    "pax-page-#.js",
    "pax-program-#.bin",
    "pax-web-config.json",
    "route-metadata.json",
  ]);
});

describe("a change renames the files that it touches, and the loader", () => {
  const before = project();
  const { bundle, cartridge } = before;
  const other = { path: bundle.glue.path, hash: "other" };
  const glue = ["pax-glue-#.js", "pax-glue-#/a/inline0.js"];
  test.each<[string, Partial<SiteRequest>, string[]]>([
    ["program", { cartridge: { ...cartridge, programs: { app: Uint8Array.of(2) } } }, ["pax-program-#.bin"]],
    ["wasm", { bundle: { ...bundle, wasm: other } }, ["pax-cartridge-#_bg.wasm"]],
    ["glue", { bundle: { ...bundle, glue: other } }, glue],
    ["snippet", { bundle: { ...bundle, snippets: { "snippets/a/inline0.js": other } } }, glue],
  ])("%s", async (_, change, renamed) => {
    const old = pathsOf(await planSite(before));
    const plan = await planSite({ ...before, ...change });
    const added = pathsOf(plan).filter((path) => !old.includes(path));
    expect(added.map(unhashed).sort()).toEqual(["pax-cartridge-#.js", ...renamed]);
    for (const path of added) expect(textOf(plan)).toContain(`href="${path}`);
  });
});

test("the glue imports its snippets from their hashed folder, and offers them to the wasm by their own names", async () => {
  const plan = await planSite(project());
  const [glue, snippet] = pathsOf(plan).filter((path) => path.startsWith("pax-glue"));
  expect(textOf(plan, glue)).toBe(
    `import * as a from './${snippet}';\nconst imports = { "./snippets/a/inline0.js": a };`,
  );
});

test("two checkouts give the same bytes", async () => {
  const contents = async () =>
    (await planSite(project("", { "assets/a.txt": "a" }))).files.map((file) =>
      file.kind === "bytes" ? file : file.path,
    );
  expect(await contents()).toEqual(await contents());
});

test("the inputs name what was read and what was looked for", async () => {
  const request = project("", { "assets/deep/a.txt": "a", "public/robots.txt": "" });
  const { files, folders } = (await planSite(request)).inputs;
  const named = (paths: readonly string[]) => paths.map((path) => relative(request.projectFolder, path));
  expect(named(folders)).toEqual([
    "assets",
    "assets/deep",
    "interfaces/web/public",
    "public",
    "../kit/assets",
  ]);
  expect(named(files)).toEqual([
    "assets/deep/a.txt",
    "public/favicon.ico",
    "public/robots.txt",
    "../host/pax-interface-web.css",
    "../host/pax-interface-web.js",
  ]);
});

describe("assets", () => {
  test("are merged, and may repeat with equal bytes", async () => {
    const files = {
      "assets/a": "1",
      "assets/.git/HEAD": "",
      "../kit/assets/a": "1",
      "../kit/assets/kit/b": "2",
    };
    const paths = pathsOf(await planSite(project("", files)));
    expect(paths.filter((path) => path.startsWith("assets"))).toEqual(["assets/a", "assets/kit/b"]);
  });

  test.each(["../kit/assets/a", "../kit/assets/a/b"])("conflict with %s", async (path) => {
    expect(await faultsOf(project("", { "assets/a": "1", [path]: "2" }))).toEqual([
      `${path}:1:1 asset-conflict: \`${path}\` and \`assets/a\` differ, but both would be the app's \`assets/a\``,
    ]);
  });

  test("follow links, but not broken or circular ones", async () => {
    const request = project("", { "assets/a": "", "art/b": "linked" });
    for (const [name, target] of Object.entries({ art: "../art", gone: "nowhere", loop: "." })) {
      symlinkSync(target, join(request.projectFolder, "assets", name));
    }
    const plan = await planSite(request);
    expect(textOf(plan, "assets/art/b")).toBe("linked");
    expect(plan.diagnostics.map(summaryOf)).toEqual([
      "assets/gone:1:1 skipped-site-file: `assets/gone` is left out: it is a broken or circular link",
      "assets/loop:1:1 skipped-site-file: `assets/loop` is left out: it is a broken or circular link",
    ]);
  });
});

describe("public/", () => {
  test("goes to the root, dotfiles included", async () => {
    const plan = await planSite(project("", { "public/.well-known/pax": "hi", "public/favicon.ico": "" }));
    expect(textOf(plan, ".well-known/pax")).toBe("hi");
    expect(textOf(plan)).toContain('<link rel="icon" href="favicon.ico">');
  });

  test.each(["index.html", "pax-cartridge.js", "index.html/x", "assets/x", "snippets/x", "__reloads__"])(
    "may not hold %s",
    async (path) => {
      expect(await faultsOf(project("", { [`public/${path}`]: "" }))).toEqual([
        expect.stringContaining(`public/${path}:1:1 public-file-conflict`),
      ]);
    },
  );

  test.each(["public", "public/link"])("may not be reached by a link at %s", async (path) => {
    const request = project("", path === "public" ? {} : { "public/a": "" });
    symlinkSync(request.hostFolder, join(request.projectFolder, path));
    expect(await faultsOf(request)).toEqual([expect.stringContaining(`${path}:1:1 invalid-public-file`)]);
  });
});

describe("a base path", () => {
  test.each([
    ["shop", "/shop/"],
    ["/a/b/", "/a/b/"],
    ["", "/"],
    [".", "./"],
    ['/café "x"', "/caf%C3%A9%20%22x%22/"],
  ])("%j is %s", (given, normal) => expect(normalizeBasePath(given)).toBe(normal));

  test.each([
    "https://example.com/",
    "//example.com",
    "/a/../b",
    "./a",
    "../",
    "/a?b",
    "/a#b",
    "/100%",
    "/%2e%2e/",
  ])("%s is refused", (given) => expect(() => normalizeBasePath(given)).toThrow(UsageError));
});
