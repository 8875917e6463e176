import { afterAll, expect, test } from "@jest/globals";
import { cpSync, existsSync } from "node:fs";
import { paxc } from "../support/paxc.ts";
import { removeScratch, scratchProject, snapshotOf } from "../support/projects.ts";
import { cargoToml, lockFile, STYLE } from "../web/support.ts";

afterAll(removeScratch);

const project = scratchProject(
  {
    "Cargo.toml": cargoToml("form"),
    ...lockFile,
    "src/lib.rs": `use pax_kit::*;
      pax_kit::runnable! { root: App }
      #[pax] #[file("lib.pax")]
      pub struct App { pub name: Property<String>, pub frames: Property<usize>, pub limit: Property<usize> }
      impl App {
          pub fn tick(&mut self, _: &NodeContext) {
              self.frames.set(self.frames.get() + 1);
              assert!(self.limit.get() == 0, "past the limit");
          }
          pub fn stop(&mut self, _: &NodeContext, _: Event<Click>) { self.limit.set(1); }
      }`,
    "src/lib.pax": `<Textbox id=name width=200px height=30px text=bind:name/>
      <Text id=greeting y=40px height=30px ${STYLE} text={"Hello, " + name}/>
      <Text id=frames y=80px height=30px ${STYLE} text={"" + frames}/>
      <Rectangle id=stop x=20px y=200px width=50px height=40px fill=RED @click=self.stop/>
      @settings { @tick: tick }`,
  },
  { base: null },
);
const spec = (body: string) => ({
  "tests/form.spec.ts": `import { expect, test } from "nx-pax/test";\n${body}`,
});

test("with no tests written, it checks that the app starts", async () => {
  expect(await paxc(["test", project.directory])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/the app starts without errors[^]*1 passed/),
  });
});

test("tests type, step the clock and find shapes; a panic and a missing element fail theirs", async () => {
  project.write(
    spec(`
    test("types and steps", async ({ app }) => {
      await app.getById("name").type("Zoë");
      expect(await app.getById("greeting").text()).toBe("Hello, Zoë");
      const before = Number(await app.getById("frames").text());
      await app.wait(500);
      expect(Number(await app.getById("frames").text())).toBe(before + 30);
      expect(await app.getById("stop").box()).toEqual({ x: 20, y: 200, width: 50, height: 40 });
    });
    test("panics", ({ app }) => app.getById("stop").click());
    test("misses", ({ app }) => app.getByText("Goodbye").click());`),
  );
  const { status, stdout } = await paxc(["test", project.directory]);
  expect(stdout).toMatch(/✓ .*types and steps/);
  expect(stdout).toContain("past the limit");
  expect(stdout).toMatch(/No element has the text "Goodbye"[^]*Hello,/);
  expect(stdout).toMatch(/2 failed[^]*1 passed/);
  expect(status).toBe(1);
});

test("under CI a missing screenshot fails and is offered, and once it is saved a different one fails", async () => {
  project.write(
    spec(
      `test("looks right", async ({ app }) => { for (const name of ["a", "b"]) await app.expectScreenshot(name); });`,
    ),
  );
  const run = (...flags: string[]) => paxc(["test", project.directory, ...flags], { env: { CI: "true" } });
  const pictures = (folder: string) =>
    existsSync(project.path(folder)) ? Object.keys(snapshotOf(project.path(folder))) : [];
  const both = ["a", "b"].map((name) => `form.spec.ts/${name}-${process.platform}.png`);
  expect(await run()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`picture is .pax/test/screenshots/${both[0]}`),
  });
  expect([pictures("tests/screenshots"), pictures(".pax/test/screenshots")]).toEqual([[], both]);

  cpSync(project.path(".pax/test/screenshots"), project.path("tests/screenshots"), { recursive: true });
  expect([(await run()).status, pictures(".pax/test/screenshots")]).toEqual([0, []]);
  project.write({ "src/lib.pax": (text) => text.replace("RED", "BLUE") });
  expect([(await run()).status, pictures(".pax/test/screenshots")]).toEqual([1, [both[0]]]);
  project.write({ "tests/screenshots": null });
  expect([(await run("--update")).status, pictures("tests/screenshots")]).toEqual([0, both]);
});
