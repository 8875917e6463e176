import { afterAll, describe, expect, jest, test } from "@jest/globals";
import { execa, execaSync } from "execa";
import { existsSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Monorepo, SLOW } from "../nx/support/monorepo.ts";
import { paxc, paxcBin, startPaxc } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { outcomesIn, playground } from "./support.ts";

jest.setTimeout(SLOW);
afterAll(removeScratch);

const env = { CI: undefined };
const spec = (name: string, body: string) => `import { expect, test } from "nx-pax/test";
  test("${name}", async ({ app }) => { ${body} });`;
const PICTURE = `await app.getByText("Row 30").click(); await app.expectScreenshot("rows");`;

/** The playground with no back end, and only these tests. */
const appWith = (tests: Record<string, string>) =>
  playground({ tests: null, "src/lib.pax": (text) => text.replace(/<Image [^>]*>/, ""), ...tests });

test("a report has the Rust tests, and only the first shard runs them", async () => {
  const crate = scratchProject(
    {
      "Cargo.toml": '[package]\nname = "sums"\nversion = "0.1.0"\nedition = "2021"\n',
      "src/lib.rs": `/// \`\`\`\n/// assert_eq!(sums::ONE, 1);\n/// \`\`\`\npub const ONE: u8 = 1;
        #[test] fn adds() {}
        #[test] #[ignore] fn waits() {}
        #[test] fn compares() { assert!(ONE > 1, "one <is> small"); }`,
    },
    { base: null },
  );
  const run = async (shard: string) => {
    const args = ["test", "--junit=out/report.xml", `--shard=${shard}`];
    const { status } = await paxc(args, { cwd: crate.directory, env: { FORCE_COLOR: "1", TERM: "xterm" } });
    return [status, outcomesIn(crate.read("out/report.xml"))];
  };
  const outcomes = { "rust: adds": "passed", "rust: waits": "skipped", "rust: compares": "failure" };
  expect(await run("1/2")).toEqual([1, { ...outcomes, "rust: src/lib.rs - ONE (line 1)": "passed" }]);
  expect(crate.read("out/report.xml")).toContain("one &#60;is&#62; small");
  expect(await run("2/2")).toEqual([0, {}]);
  crate.write({ "src/lib.rs": "#[test] fn adds() { nothing(); }" });
  expect(await run("1/2")).toEqual([1, { "build: the project and its tests build": "failure" }]);
});

test("shards share out the files, and each test leaves a trace", async () => {
  const app = appWith({ "tests/a.spec.ts": spec("a", ""), "tests/b.spec.ts": spec("b", "") });
  const names = [];
  for (const shard of ["1/3", "2/3", "3/3"]) {
    const args = ["test", `--shard=${shard}`, "--junit=report.xml", "--trace"];
    const { status, stdout } = await paxc(args, { cwd: app.directory, env });
    const ran = Object.keys(outcomesIn(app.read("report.xml")));
    const traces = (stdout.match(/\S+trace\.zip$/gm) ?? []).filter((path) => existsSync(app.path(path)));
    expect([status, traces.length]).toEqual([0, ran.length]);
    names.push(...ran);
  }
  expect(names).toEqual(["a.spec.ts: a", "b.spec.ts: b"]);
});

test("a watch runs again for an edit to a test or a template, but not for what it writes itself", async () => {
  const app = appWith({ "tests/a.spec.ts": spec("a", PICTURE) });
  const watch = startPaxc(["test", "--watch", "--junit=reports/all.xml"], { cwd: app.directory, env });
  let printed = "";
  watch.stderr.on("data", (chunk) => (printed += chunk));
  const runs = () => printed.split("Watching for edits").length - 1;
  const outcomesOfRun = async (number: number) => {
    while (runs() < number && watch.exitCode === null) await sleep(20);
    return outcomesIn(app.read("reports/all.xml"));
  };
  try {
    expect(await outcomesOfRun(1)).toEqual({ "a.spec.ts: a": "passed" });
    // Time for a run that should not start to show itself.
    await sleep(1000);
    expect(printed.trimEnd()).toMatch(/Ctrl-C$/);
    app.write({ "tests/a.spec.ts": spec("renamed", PICTURE) });
    expect(await outcomesOfRun(2)).toEqual({ "a.spec.ts: renamed": "passed" });
    app.write({ "src/lib.pax": (text) => text.replace("YELLOW", "BLUE") });
    expect(await outcomesOfRun(3)).toEqual({ "a.spec.ts: renamed": "failure" });
  } finally {
    watch.kill("SIGINT");
    await watch;
  }
});

const hasXvfb = !execaSync("xvfb-run", ["--help"], { reject: false }).failed;

(hasXvfb ? describe : describe.skip)("with a display", () => {
  const onDisplay = (cwd: string, flag: string) =>
    execa("xvfb-run", ["-a", "-s", "-screen 0 1600x1200x24", process.execPath, paxcBin, "test", flag], {
      cwd,
    });

  test("a headed run has a window, and matches the pictures of a headless one", async () => {
    const agent = `console.log(await app.page.evaluate(() => navigator.userAgent));`;
    const app = appWith({ "tests/a.spec.ts": spec("a", PICTURE + agent) });
    expect((await paxc(["test", app.directory], { env })).stdout).toContain("HeadlessChrome/");
    expect((await onDisplay(app.directory, "--headed")).stdout).toContain(" Chrome/");
  });

  test("a debugged test has no time limit", async () => {
    const body = `import { expect, test } from "nx-pax/test";
      test("a", ({ headless }, { timeout }) => expect([headless, timeout]).toEqual([false, 0]));`;
    expect((await onDisplay(appWith({ "tests/a.spec.ts": body }).directory, "--debug")).stdout).toContain(
      "1 passed",
    );
  });
});

test("Nx restores the report and the traces, and keeps each shard's result apart", async () => {
  const monorepo = await Monorepo.withNx();
  await monorepo.nx("generate", "pax-app", "shop");
  // The first run saves a picture, which is an input of the next.
  await monorepo.nx("test", "shop");
  const run = (shard: string) =>
    monorepo.tasks(["test", "shop", "--junit=reports/shop.xml", "--trace", `--shard=${shard}`]);
  const written = ["reports/shop.xml", "apps/shop/.pax/test/results"].map((it) => monorepo.files.path(it));
  expect(await run("1/2")).toEqual({ "shop:test": "ran" });
  for (const path of written) rmSync(path, { recursive: true });
  expect(await run("1/2")).toEqual({ "shop:test": "hit" });
  expect(Object.values(outcomesIn(monorepo.files.read("reports/shop.xml")))).toContain("passed");
  expect((await monorepo.ok("find", [written[1]!, "-name", "trace.zip"])).stdout).not.toBe("");
  expect(await run("2/2")).toEqual({ "shop:test": "ran" });
});
