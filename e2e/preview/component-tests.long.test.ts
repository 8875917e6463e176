import { afterAll, expect, jest, test } from "@jest/globals";
import { swapping } from "../dev/support.ts";
import { listFiles } from "../support/files.ts";
import { paxc } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { zoo } from "./support.ts";

jest.setTimeout(900_000);
afterAll(removeScratch);

const HEADER = 'import { expect, test } from "nx-pax/test";\n';
const run = (directory: string, ...flags: string[]) =>
  paxc(["test", directory, ...flags], { env: { CI: undefined } });
const outcomes = (printed: string, mark: string) =>
  [...printed.matchAll(new RegExp(`^ +${mark} +\\d+ .*› (.*?)(?: \\([\\d.]+m?s\\))?$`, "gm"))]
    .map(([, name]) => name)
    .sort();

test("a library's tests mount templates and previews, and a new colour fails only the pictures that show it", async () => {
  const library = zoo({
    "Cargo.toml": (text) => `${text}\n[package.metadata.paxc]\npreview-screenshots = true\n`,
    "tests/parts.spec.ts": `${HEADER}
      test("mounts", async ({ mount }) => {
        const counter = await mount('<Counter width=200px height=40px label="Eggs"/>');
        await counter.getByText("Eggs: 0").click();
        await expect(counter.getByText("Eggs: 1")).toBeVisible();
        expect(await counter.events()).toContainEqual({ name: "counted" });
        await expect((await mount({ preview: "tags/loud" })).getByText("loud")).toBeVisible();
      });
      test("refuses", async ({ mount }) => {
        await expect(mount("<Countr/>")).rejects.toThrow("did you mean \`Counter\`?");
        await expect(mount({ preview: "countin" })).rejects.toThrow("did you mean \`counting\`?");
      });`,
  });
  const first = await run(library.directory);
  expect([first.status, outcomes(first.stdout + first.stderr, "-")]).toEqual([0, ["First"]]);
  expect(first.stdout + first.stderr).toMatch(/First has no screenshot[^]*7 passed/);
  expect(listFiles(library.path("tests/screenshots/previews"))).toHaveLength(5);

  library.write({ "src/counter.pax": swapping("200, 230, 200", "200, 230, 210") });
  const second = await run(library.directory, "--filter", "previews");
  expect([second.status, outcomes(second.stdout + second.stderr, "✘")]).toEqual([1, ["Counter", "counting"]]);
  expect(
    listFiles(library.path(".pax/test/results")).filter((path) => path.endsWith("-diff.png")),
  ).toHaveLength(2);
});

test("an app's tests use the app and its components side by side", async () => {
  const app = scratchProject({
    "tests/both.spec.ts": `${HEADER}
      test("both", async ({ app, mount }) => {
        const before = await app.texts();
        const alone = await mount('<Text width=100px height=30px text="Alone"/>');
        expect([before.length > 0, await alone.texts()]).toEqual([true, ["Alone"]]);
      });`,
  });
  const { status, stdout, stderr } = await run(app.directory, "--only", "ui");
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining("1 passed")]);
});
