// The first release's workspace gets a gallery and component tests. These run in order.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { execa } from "execa";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chain } from "../nx/support/journey.ts";
import { Monorepo, SLOW } from "../nx/support/monorepo.ts";
import { commitAll, tarball } from "../nx/support/package.ts";
import { replace } from "../nx/support/team.ts";
import { launchBrowser, serveFolder } from "../support/browser.ts";
import { listFiles } from "../support/files.ts";
import { removeScratch, scratchProject, snapshotOf } from "../support/projects.ts";

jest.setTimeout(SLOW);
let monorepo: Monorepo;

const PREVIEW = "libs/ui/previews/urgent.pax";

beforeAll(async () => {
  const base = fileURLToPath(new URL("../released/fixtures/workspace", import.meta.url));
  const preview = '// Something is late.\n<Badge width=120px height=24px label="Overdue" urgent=true/>\n';
  monorepo = new Monorepo(scratchProject({ [PREVIEW]: preview }, { base, name: "acme" }));
  await monorepo.ok("git", ["init", "--quiet"]);
  await monorepo.install(await tarball());
  await commitAll(monorepo.files.directory);
});
afterAll(removeScratch);

async function expectGallery(url: string): Promise<void> {
  const { entries } = await (await fetch(new URL("gallery.json", url))).json();
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(["Badge", "Card", "urgent"]));
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`${url}?only=urgent`);
    const counts = () =>
      Promise.all(page.frames().map((frame) => frame.getByText("Overdue", { exact: true }).count()));
    while (!(await counts().catch(() => [])).some(Boolean)) await page.waitForTimeout(100);
  } finally {
    await browser.close();
  }
}

test("`nx preview ui` serves the gallery", async () => {
  const server = execa(monorepo.bin("nx"), ["preview", "ui", "--port=0"], {
    ...{ cwd: monorepo.files.directory, env: monorepo.environment(), extendEnv: false },
    ...{ all: true, detached: true, reject: false, stdin: "ignore" },
  });
  let printed = "";
  const url = await new Promise<string>((resolve, reject) => {
    server.all.on("data", (chunk) => /http:\/\/127\S+(?=\s)/.exec((printed += chunk))?.forEach(resolve));
    void server.then(() => reject(new Error(printed)));
  });
  try {
    await expectGallery(url);
  } finally {
    process.kill(-server.pid!, "SIGINT");
    await server;
  }
});

test("`build-preview` is cached, and a hit restores a gallery that works", async () => {
  const [build, folder] = [["run", "ui:build-preview"], monorepo.files.path("libs/ui/dist/preview")];
  expect(await monorepo.tasks(build)).toEqual({ "ui:build-preview": "ran" });
  const built = snapshotOf(folder);
  monorepo.files.write({ "libs/ui/dist": null });
  expect(await monorepo.tasks(build)).toEqual({ "ui:build-preview": "hit" });
  expect(snapshotOf(folder)).toEqual(built);
  const site = await serveFolder(folder);
  await expectGallery(site.url).finally(() => site.close());
});

test("a preview's edit reruns its own crate's tasks, and none of a dependent's", async () => {
  const run = () =>
    monorepo.tasks([
      "run-many",
      "-t",
      "check",
      "build-web",
      "build-preview",
      "-p",
      "ui",
      "status",
      "-c",
      "development",
      "--parallel=1",
    ]);
  await run();
  monorepo.files.write({ [PREVIEW]: replace("120px", "140px") });
  expect(await run()).toEqual({
    ...{ "ui:check": "ran", "ui:build-preview": "ran" },
    ...{ "status:check": "hit", "status:build-preview": "hit", ...chain("hit", "status") },
  });
});

test("a component's new colour fails its preview's screenshot, and affects only the projects that show it", async () => {
  monorepo.files.write({
    "libs/ui/Cargo.toml": replace("deny-warnings = true", "deny-warnings = true\npreview-screenshots = true"),
  });
  await monorepo.nx("test", "ui");
  expect(listFiles(monorepo.files.path("libs/ui/tests/screenshots"))).toContainEqual(
    expect.stringMatching(/urgent.*\.png$/),
  );
  await commitAll(monorepo.files.directory);

  monorepo.files.write({ "libs/ui/src/badge.pax": replace("rgb(255, 200, 200)", "rgb(255, 160, 0)") });
  const affected = ["affected", "-t", "test", "--base=HEAD", "--parallel=1", "--output-style=static"];
  const { status, all } = await monorepo.attempt(monorepo.bin("nx"), affected, { CI: "true" });
  expect([status, all]).toEqual([1, expect.stringMatching(/urgent[^]*pixels .* are different/)]);
  // These are the folders that the generated workflows keep.
  const kept = ["screenshots", "results"].map((name) => monorepo.files.path("libs/ui/.pax/test", name));
  expect(kept.filter(existsSync).flatMap((folder) => listFiles(folder))).toContainEqual(
    expect.stringMatching(/urgent.*-diff\.png$/),
  );
  expect(await monorepo.tasks([...affected, "--update"])).toEqual({
    "ui:test": "ran",
    "status:test": "ran",
    "tracker:test": "ran",
  });
});

test("a generated library and component check, pass their tests under CI, and fail them when broken", async () => {
  await monorepo.nx("generate", "pax-lib", "brand");
  const props =
    "label,count:u32,share:f64,on:bool,tint:Color,paint:Fill,gap:Size,turn:Rotation,tags:Vec<String>,ids:Vec<u8>";
  await monorepo.nx("generate", "pax-component", "PriceTag", "--project=brand", `--props=${props}`);
  await monorepo.nx("generate", "pax-component", "Divider", "--project=brand", "--inline");
  await monorepo.nx("run", "brand:check");
  await monorepo.nx("run", "brand:fmt", "--check");
  const runTests = () => monorepo.attempt(monorepo.bin("nx"), ["test", "brand"], { CI: "true" });
  expect(await runTests()).toMatchObject({ status: 0, all: expect.stringContaining("3 passed") });

  await monorepo.nx("generate", "pax-rename", "brand", "Price", "--component=PriceTag");
  await monorepo.nx("generate", "pax-remove", "brand", "--component=Divider");
  monorepo.files.write({ "libs/brand/src/brand_card.pax": replace("{self.title}", '"Other"') });
  expect(await runTests()).toMatchObject({
    status: 1,
    all: expect.stringMatching(/1 failed[^]*brand_card[^]*1 passed/),
  });
});
