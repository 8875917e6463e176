import { expect, test } from "@jest/globals";
import { join } from "node:path";
import { paxc, repository } from "../support/paxc.ts";
import { scratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT_MS, cargoToml, lockFile, useBrowser } from "../web/support.ts";

const browser = useBrowser();
const corners = (files = {}) =>
  scratchProject(
    { "Cargo.toml": cargoToml("corners"), ...lockFile, ...files },
    { base: join(repository, "e2e/cartridge/corners") },
  );

test(
  "the macros and bindings carry every kind of field, value and handler",
  async () => {
    const site = await build(corners().directory);
    const app = await browser.app(await browser.serve(site), { fixedClock: true });
    const click = async (y: number) => {
      await app.page.mouse.click(10, y + 10);
      await app.step(3);
      return app.texts();
    };

    await app.step(5);
    expect((await app.texts()).sort()).toEqual([
      "alias",
      "area: 6 20",
      "caption: clicked 0 12",
      "caption: untitled 30",
      "class then id",
      "log: from init",
      "macro",
      "private: 7",
      "reference",
    ]);
    expect(await click(120)).toContain("log: written_by_macro");
    expect(await click(160)).toContain("log: by_reference");
    expect(await click(200)).toContain("log: through_alias");
    expect(await click(240)).toEqual(
      expect.arrayContaining(["caption: clicked 1 12", "class then id then condition"]),
    );
    expect(app.errors).toEqual([]);
  },
  BUILD_TIMEOUT_MS,
);

test(
  "many components and thousands of elements trip no lint",
  async () => {
    const names = Array.from({ length: 20 }, (_, at) => `Row${at}`);
    const rows = names.map(
      (name) => `#[pax]\n#[inlined(<Group/>)]\npub struct ${name} { pub level: Property<f64> }\n`,
    );
    const project = scratchProject(
      {
        "Cargo.toml": cargoToml("many"),
        ...lockFile,
        "src/lib.rs": `#![deny(unused, nonstandard_style, unreachable_pub, unsafe_code, trivial_casts)]
use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax]\n#[file("lib.pax")]\npub struct App {}\n${rows.join("")}`,
        "src/lib.pax": names.map((name) => `<${name} level=1/>\n`.repeat(150)).join(""),
      },
      { base: null },
    );
    const { status, stderr } = await paxc(["build", project.directory]);
    expect(stderr).not.toMatch(/\b(warning|error)/);
    expect(status).toBe(0);
  },
  BUILD_TIMEOUT_MS,
);

test(
  "a field that cannot be a Pax value is the place of rustc's error",
  async () => {
    const project = corners({
      "src/unused.rs": (text: string) => text.replace("pub plain: usize", "pub plain: std::ffi::OsString"),
    });
    const { status, stderr } = await paxc(["build", project.directory]);
    expect(stderr).toMatch(/`OsString: [\w:]*CoercionRules` is not satisfied\n +--> src\/unused.rs:10:16/);
    expect(status).toBe(1);
  },
  BUILD_TIMEOUT_MS,
);

test(
  "a type that is known not to be one gets one error in place of rustc's",
  async () => {
    const project = corners({
      "src/unused.rs": (text: string) => text.replace("pub plain: usize", "pub plain: std::path::PathBuf"),
    });
    const { status, stdout } = await paxc(["build", project.directory, "--format", "json"]);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { code: "unsupported-property-type", file: "src/unused.rs", line: 10, column: 16 },
    ]);
    expect(status).toBe(1);
  },
  BUILD_TIMEOUT_MS,
);
