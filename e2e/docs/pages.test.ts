import { parse } from "@paxc/syntax";
import { describe, expect, test } from "@jest/globals";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { repository } from "../support/paxc.ts";
import { PAGES, samplesIn, textOf } from "./samples.ts";

const anchorsOf = (page: string) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

describe.each(PAGES)("%s", (page) => {
  test("links to what exists, and names only scripts that exist", () => {
    const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(repository, target)) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
    const scripts = textOf(page).match(/(?<=npm run )[\w:]+\b(?! --prefix)/g) ?? [];
    expect(Object.keys(JSON.parse(textOf("package.json")).scripts)).toEqual(expect.arrayContaining(scripts));
  });
});

test("the samples of templates, TOML and JSON can be read", () => {
  const all = (language: string) =>
    PAGES.filter((page) => page !== "docs/diagnostics.md").flatMap((page) => samplesIn(page, language));
  expect(all("pax").map((text) => parse(text).diagnostics)).toEqual(all("pax").map(() => []));
  expect(
    [...all("toml").map((it) => parseToml(it)), ...all("json").map((it) => JSON.parse(it))].length,
  ).toBeGreaterThan(4);
});
