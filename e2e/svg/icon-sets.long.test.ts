import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../support/browser.ts";
import { devCache } from "../support/dev-cache.ts";
import { repository } from "../support/paxc.ts";
import { removeScratch } from "../support/projects.ts";
import { compareWithBrowser, type Comparison, type Icon } from "./sheet.ts";

/** Each package's version, and the folder that holds its icons. */
const SETS: Record<string, [version: string, folder: string]> = {
  "lucide-static": ["1.94.0", "icons"],
  heroicons: ["2.2.0", "."],
  "bootstrap-icons": ["1.13.2", "icons"],
  "@fortawesome/fontawesome-free": ["7.3.1", "svgs"],
  "@twemoji/svg": ["15.0.0", "."],
  "simple-icons": ["16.38.0", "icons"],
  "flag-icons": ["7.6.0", "flags"],
  "@material-design-icons/svg": ["0.14.15", "."],
};
const PER_SET = 50;
const HANG_MS = 30 * 60_000;

let results: Comparison[];
const isAlike = ({ difference }: Comparison) => difference < 0.02;

function sample(installed: string, set: string): Icon[] {
  const folder = join(installed, "node_modules", set, SETS[set]![1]);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".svg"))
    .sort();
  return Array.from({ length: PER_SET }, (_, at) => {
    const file = files[Math.floor((at * files.length) / PER_SET)]!;
    return { name: `${set}/${file}`, text: readFileSync(join(folder, file), "utf8") };
  });
}

beforeAll(async () => {
  const cwd = devCache("icon-sets");
  const dependencies = Object.fromEntries(Object.entries(SETS).map(([set, [version]]) => [set, version]));
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, dependencies }));
  await execa("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd });
  const browser = await launchBrowser();
  try {
    results = await compareWithBrowser(
      browser,
      "icon-sets",
      Object.keys(SETS).flatMap((set) => sample(cwd, set)),
    );
  } finally {
    await browser.close();
  }
  writeFileSync(join(repository, "tmp/svg/icon-sets.json"), JSON.stringify(results, null, 1));
}, HANG_MS);
afterAll(removeScratch);

test.each(Object.keys(SETS))("at least 90%% of %s is drawn as the browser draws it", (set) => {
  const icons = results.filter(({ name }) => name.startsWith(`${set}/`));
  expect(icons.filter(({ ink }) => ink === 0)).toEqual([]);
  expect(icons.filter(isAlike).length).toBeGreaterThanOrEqual(0.9 * PER_SET);
});

test("every icon that looks different has a diagnostic", () => {
  expect(results.filter((icon) => !isAlike(icon) && icon.codes.length === 0)).toEqual([]);
});
