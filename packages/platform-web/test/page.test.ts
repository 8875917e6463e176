import { describe, expect, test } from "@jest/globals";
import { ejectInterface, planSite } from "@paxc/platform-web";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, pathsOf, project, textOf } from "./project.ts";

const PAGE = "interfaces/web/public/index.html";
const composed = async (html: string) => textOf(await planSite(project("", { [PAGE]: html })));

test("our page names only files of the site", async () => {
  const plan = await planSite(project());
  const addresses = [...textOf(plan).matchAll(/(?:href|src)="([^"#]*)/g)].map(([, address]) => address!);
  expect(addresses.filter((address) => !pathsOf(plan).includes(address))).toEqual(["/", "data:,"]);
});

test("its one inline script has the hash that the manual gives, and a site for any folder has none", async () => {
  const inlineIn = (page: string) =>
    [...page.matchAll(/<(script|style)(?![^>]*(?:src=|json))[^>]*>(.*?)<\/\1>/gs)].map((it) => it[2]!);
  const hashes = inlineIn(textOf(await planSite(project()))).map((text) =>
    createHash("sha256").update(text).digest("base64"),
  );
  expect(hashes).toHaveLength(1);
  expect(readFileSync(new URL("../../../docs/web.md", import.meta.url), "utf8")).toContain(
    `'sha256-${hashes[0]}'`,
  );
  expect(inlineIn(textOf(await planSite({ ...project(), basePath: "./" })))).toEqual([]);
});

test("of several roots, the page names and preloads the first", async () => {
  const programs = { a: Uint8Array.of(1), b: Uint8Array.of(2) };
  const entries = ["a", "b"].map((name) => ({ name, program: name }));
  const plan = await planSite({ ...project(), cartridge: { programs, entries } });
  expect(pathsOf(plan).filter((path) => path.startsWith("pax-program"))).toHaveLength(2);
  expect(textOf(plan)).toContain('<meta name="pax-entry" content="a">');
  const preloaded = textOf(plan).match(/pax-program[^"]*/g)!;
  expect(preloaded.map((path) => [...bytesOf(plan, path)])).toEqual([[1]]);
});

describe("ejecting", () => {
  test("changes nothing in the page", async () => {
    const request = project();
    const before = await planSite(request);
    ejectInterface(request);
    rmSync(request.hostFolder, { recursive: true });
    const after = await planSite(request);
    expect(pathsOf(after)).toEqual([...pathsOf(before), "pax-page.css", "pax-page.js"].sort());
    expect(textOf(after)).toBe(textOf(before));
  });

  test("again keeps the user's edits", () => {
    const request = project();
    const { folder } = ejectInterface(request);
    writeFileSync(join(folder, "index.html"), "mine");
    rmSync(join(folder, "pax-interface-web.css"));
    expect(ejectInterface(request)).toMatchObject({
      written: ["pax-interface-web.css"],
      kept: ["index.html", "pax-interface-web.js"],
    });
    expect(readFileSync(join(folder, "index.html"), "utf8")).toBe("mine");
  });
});

describe("a project's own page", () => {
  test("has its title, base and icon replaced, and nothing else", async () => {
    const kept = [
      "<!-- <title>a</title> </head> -->",
      `<script>const text = "<base href=x></head><title>b</title>";</script>`,
      '<link rel="apple-touch-icon" href="touch.png">',
      "<svg><title>c</title></svg>",
    ];
    const replaced = `<TITLE lang=en>Old</TITLE><base href='/old>'><link href=old.ico rel="shortcut icon">`;
    const html = `<html><HEAD>${kept[0]}${replaced}${kept[1]}${kept[2]}</HEAD><body>${kept[3]}</body></html>`;
    const files = { [PAGE]: html, "f.ico": "" };
    const page = textOf(await planSite(project('metadata.pax.web.favicon = "f.ico"', files)));
    for (const text of kept) expect(page).toContain(text);
    expect(page).not.toMatch(/old/i);
    expect(page).toMatch(/^<html><HEAD>\s*<base href="\/">/);
    expect(page).toMatch(/href="pax-favicon.ico".*<title>shop<\/title><\/HEAD>/s);
  });

  test("keeps its own icon when the metadata names none", async () => {
    expect(
      (await composed('<head><link rel="icon" href="mine.ico"></head>')).match(/rel="icon"/g),
    ).toHaveLength(1);
  });

  test("may leave out <head>", async () => {
    expect(await composed("<!doctype html><meta charset=utf-8><div id=ui></div>")).toMatch(
      /^<!doctype html><meta charset=utf-8>\s*<base .*<\/title><div id=ui><\/div>$/s,
    );
  });

  test("is pinned to this build's scripts, and preloads nothing", async () => {
    const page = await composed('<head></head><script src="pax-interface-web.js" ></script>');
    expect(page).toMatch(
      /"\.\/pax-cartridge\.js":"\.\/pax-cartridge-\w+\.js".*src="pax-interface-web-\w+\.js"/s,
    );
    expect(page).not.toContain("preload");
  });

  test.each([
    '<script type="importmap">{}</script>',
    '<script type="module" src="main.js"></script>',
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`,
  ])("gets no import map beside %s", async (markup) => {
    expect(await composed(`<head>${markup}</head>`)).not.toContain('"imports"');
  });
});
