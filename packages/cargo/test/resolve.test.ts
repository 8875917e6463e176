import { describe, expect, test } from "@jest/globals";
import { UsageError } from "@paxc/diagnostics";
import { cachePath } from "@paxc/system";
import { findToolchain, runCargo, WASM_TRIPLE } from "@paxc/toolchain";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publishedCrate, type Project } from "../src/index.ts";
import { app, diagnosticsOf, library, manifest, useSandbox, writeFiles } from "./support/sandbox.ts";

const { folder, machine, emptyCache, resolve } = useSandbox();
const crateNamed = ({ graph }: Project, name: string) =>
  Object.values(graph.crates).find(({ packageName }) => packageName === name)!;

async function cargo(cwd: string, ...args: string[]) {
  const { ok, cause } = await runCargo(await findToolchain(cwd, WASM_TRIPLE), args, { cwd });
  if (!ok) throw new Error(cause);
}

async function reasonToResolve(directory: string) {
  let reason: string | undefined;
  await resolve(directory, { onResolve: (given) => (reason = given) });
  return reason;
}

describe("the crate graph", () => {
  test("names no path of this machine, and its sources can be read", async () => {
    const directory = folder(app(1));
    const project = await resolve(directory);
    const { graph, sources } = project;
    expect(graph.crates[graph.root]).toEqual({
      id: "app@0.1.0",
      packageName: "app",
      version: "0.1.0",
      libName: "app",
      directory: ".",
      entry: "src/lib.rs",
      edition: "2021",
      isProcMacro: false,
      features: ["default"],
      dependencies: { pax_kit: "pax-kit@0.39.1" },
    });
    const kit = crateNamed(project, "pax-kit");
    expect(kit).toMatchObject({
      entry: "~cargo/pax-kit-0.39.1/src/lib.rs",
      checksum: expect.stringMatching(/^checksum-of-pax-kit-0\.39\.1 \w+$/),
    });
    expect(sources.read(kit.entry)).toContain("pub use pax_engine");
    expect(sources.virtualPath(sources.realPath(kit.entry))).toBe(kit.entry);
    expect(readdirSync(directory).sort()).toEqual(["Cargo.toml", "src"]);
  });

  test("has the features and cfg of the chosen target and profile alone", async () => {
    const directory = folder(app(1));
    const [web, macos] = [
      await resolve(directory),
      await resolve(directory, { target: "macos", profile: "release" }),
    ];
    expect(crateNamed(web, "pax-engine").features).toEqual(["web"]);
    expect(crateNamed(macos, "pax-engine").features).toEqual(["macos"]);
    expect(web.graph.cfg).toEqual(expect.arrayContaining(['target_arch="wasm32"', "debug_assertions"]));
    expect(macos.graph.cfg).toContain('target_os="macos"');
    expect(macos.graph.cfg).not.toContain("debug_assertions");
  });

  test("keeps the user's features, and adds those asked for and the platform's", async () => {
    const text = manifest(
      "app",
      'numbers = { version = "1", optional = true }',
      'web = []\nown = ["designtime"]\nmore = ["numbers/extra"]',
    );
    const directory = folder(app(1, { "Cargo.toml": text.replace("default = [", 'default = ["own", ') }));
    expect(crateNamed(await resolve(directory), "app").features).toEqual(["default", "own", "web"]);
    const more = await resolve(directory, { features: ["more", "standalone"] });
    expect(crateNamed(more, "app").features).toEqual(["default", "more", "numbers", "own", "web"]);
    expect(crateNamed(more, "numbers").features).toEqual(["extra"]);
    await expect(resolve(directory, { features: ["mroe"] })).rejects.toThrow(UsageError);
  });

  test("leaves alone an unrelated crate's feature that is also called standalone", async () => {
    const other = '[package]\nname = "other"\n[features]\ndefault = ["standalone"]\nstandalone = []';
    const files = {
      "Cargo.toml": manifest("app", 'other = { path = "other" }'),
      "other/Cargo.toml": other,
      "other/src/lib.rs": "",
    };
    expect(crateNamed(await resolve(folder(app(1, files))), "other").features).toEqual([
      "default",
      "standalone",
    ]);
  });

  test("has a separate UI package at its root, and the host's metadata", async () => {
    const host = (selection: string) =>
      `[package]\nname = "host"\n[package.metadata.pax]\ntitle = "Shop"\ncartridge = ${selection}\n[package.metadata.paxc]\ndeny-warnings = true`;
    const root = folder({
      "Cargo.toml": '[workspace]\nmembers = ["crates/*"]',
      "crates/host/Cargo.toml": host('{ package = "shop-ui", lib = "shop_ui" }'),
      "crates/host/src/main.rs": "fn main() {}",
      "crates/ui/Cargo.toml": manifest("shop-ui"),
      "crates/ui/src/lib.rs": library(1),
    });
    const directory = join(root, "crates/host");
    const project = await resolve(directory);
    expect(project.graph.crates[project.graph.root]!.entry).toBe("../ui/src/lib.rs");
    expect(project.host).toMatchObject({
      name: "host",
      pax: { title: "Shop" },
      paxc: { "deny-warnings": true },
    });

    for (const [selection, message] of [
      ['{ package = "missing" }', "`missing` is not a member of this workspace"],
      ['{ package = "shop-ui", lib = "ui" }', "the library of `shop-ui` is named `shop_ui`"],
      ['{ package = "shop-ui", libs = "ui" }', "`cartridge` has no key `libs`"],
      ['"shop-ui"', "`cartridge` must be a table"],
    ] as const) {
      writeFiles(directory, { "Cargo.toml": host(selection) });
      expect(await diagnosticsOf(resolve(directory))).toMatchObject([
        { code: "invalid-ui-package", line: 5, message },
      ]);
    }
  });
});

describe("lock files", () => {
  test("the user's decides the versions, the engine's too, and is not changed", async () => {
    const exact = manifest("app", 'numbers = "=1.1.0"').replace('"0.39.1"', '"=0.39.0"');
    const directory = folder(app(1, { "Cargo.toml": exact }));
    await cargo(directory, "generate-lockfile");
    writeFiles(directory, { "Cargo.toml": exact.replaceAll('"=', '"^') });
    const lock = readFileSync(join(directory, "Cargo.lock"), "utf8");
    const project = await resolve(directory);
    expect(crateNamed(project, "numbers").version).toBe("1.1.0");
    expect(project.engineVersion).toBe("0.39.0");
    expect(project.sources.read(crateNamed(project, "pax-macro").entry)).toContain("PAXC_BINDINGS");
    expect(readFileSync(join(directory, "Cargo.lock"), "utf8")).toBe(lock);
  });

  test("with none, our macro crate still takes the version of the engine that is asked for", async () => {
    const project = await resolve(
      folder(app(1, { "Cargo.toml": manifest("app").replace('"0.39.1"', '"=0.39.0"') })),
    );
    expect(crateNamed(project, "pax-macro")).toMatchObject({ version: "0.39.0" });
    expect(crateNamed(project, "pax-macro").checksum).toBeUndefined();
  });

  test("deleting the user's brings the newest versions", async () => {
    const directory = folder(app(1, { "Cargo.toml": manifest("app", 'numbers = "=1.1.0"') }));
    await cargo(directory, "generate-lockfile");
    writeFiles(directory, { "Cargo.toml": manifest("app", 'numbers = "1"') });
    expect(crateNamed(await resolve(directory), "numbers").version).toBe("1.1.0");
    rmSync(join(directory, "Cargo.lock"));
    expect(crateNamed(await resolve(directory), "numbers").version).toBe("1.2.0");
  });

  test("projects with none share the engine's versions and no others, and then keep their own", async () => {
    process.env["PAXC_CACHE_DIR"] = emptyCache();
    const versionsIn = async (directory: string, sign: string) => {
      const dependencies = `log = "${sign}0.4.0"\nnumbers = "${sign}1.1.0"`;
      const project = await resolve(writeFiles(directory, { "Cargo.toml": manifest("app", dependencies) }));
      return ["log", "numbers"].map((name) => crateNamed(project, name).version);
    };
    const [first, second] = [folder(app(1)), folder(app(1))];
    expect(await versionsIn(first, "=")).toEqual(["0.4.0", "1.1.0"]);
    expect(await versionsIn(second, "^")).toEqual(["0.4.0", "1.2.0"]);
    expect(await versionsIn(first, "^")).toEqual(["0.4.0", "1.1.0"]);
  });
});

test("a vendored crate of Pax's that was edited is not taken for the published one", async () => {
  const checksumWith = async (edit: string) => {
    const { CARGO_HOME } = Object.assign(process.env, machine());
    appendFileSync(join(CARGO_HOME, "../vendor/pax-engine-0.39.1/src/lib.rs"), edit);
    return crateNamed(await resolve(folder(app(1))), "pax-engine").checksum;
  };
  const published = await checksumWith("");
  expect(await checksumWith("")).toBe(published);
  expect(await checksumWith("\npub struct Added;")).not.toBe(published);
});

describe("the cached resolution", () => {
  test("stands until something that it depends on changes, and says what did", async () => {
    const directory = folder(app(1));
    expect(await reasonToResolve(directory)).toBe("it has not been resolved before");
    writeFiles(directory, { "src/lib.rs": library(2) });
    expect(await reasonToResolve(directory)).toBeUndefined();
    for (const [path, text] of [
      ["Cargo.toml", manifest("app", 'numbers = "1"')],
      ["build.rs", "fn main() {}"],
      ["../.cargo/config.toml", "[build]"],
      ["Cargo.lock", "version = 4"],
    ] as const) {
      writeFiles(directory, { [path]: text });
      expect(await reasonToResolve(directory)).toBe(`${path} changed`);
    }
    process.env["RUSTFLAGS"] = "--cfg flagged";
    expect(await reasonToResolve(directory)).toBe("the environment changed");
  });

  test("a new title does not change what cargo builds, but a new profile does", async () => {
    const directory = folder(app(1));
    const keyWith = async (rest: string) =>
      (await resolve(writeFiles(directory, { "Cargo.toml": manifest("app", "", rest) }))).buildKey;
    const plain = await keyWith("");
    expect(await keyWith('[package.metadata.pax]\ntitle = "New"')).toBe(plain);
    expect(await keyWith("[profile.dev]\nopt-level = 2")).not.toBe(plain);
  });

  test("is made again if it is damaged", async () => {
    const directory = folder(app(1));
    const { graph } = await resolve(directory);
    for (const entry of readdirSync(cachePath("resolutions"))) {
      const record = cachePath("resolutions", entry, "resolution");
      if (existsSync(record))
        writeFileSync(record, readFileSync(record, "utf8").replaceAll("0.1.0", "0.6.6"));
    }
    expect((await resolve(directory)).graph).toEqual(graph);
  });
});

describe("faults", () => {
  const withKit = (requirement: string) => manifest("app").replace('"0.39.1"', requirement);
  test.each([
    ["broken TOML", withKit('"0.39.1'), "invalid-cargo-manifest", 10, /not valid TOML/],
    ["a virtual workspace", '\n[workspace]\nmembers = ["a"]', "invalid-cargo-manifest", 2, /is a workspace/],
    [
      "a missing path",
      withKit('{ path = "../kit" }'),
      "invalid-cargo-manifest",
      10,
      /should be in \.\.\/kit/,
    ],
    [
      "nothing to inherit",
      withKit("{ workspace = true }"),
      "invalid-cargo-manifest",
      10,
      /workspace.dependencies.pax-kit/,
    ],
    [
      "a value that cargo rejects",
      withKit('"0.39.1"').replace("2021", "2020"),
      "cargo-error",
      1,
      /project\/Cargo.toml[^]*2020/,
    ],
    [
      "an older Pax",
      withKit('"0.38.3"'),
      "unsupported-pax-version",
      10,
      /uses Pax 0\.38\.3, but .* only Pax 0\.39\.x/,
    ],
    [
      "a range that gives a newer Pax",
      withKit('">=0.40"'),
      "unsupported-pax-version",
      10,
      /uses Pax 0\.40\.0/,
    ],
    [
      "a version that does not exist",
      manifest("app", 'numbers = "9"'),
      "cargo-error",
      11,
      /`numbers = "\^9"`[^]*1\.2\.0/,
    ],
    [
      "a crate that does not exist",
      manifest("app", 'nmubers = "1"'),
      "cargo-error",
      11,
      /no matching package[^]*nmubers/,
    ],
    [
      "no Pax at all",
      '[package]\nname = "app"\n[dependencies]',
      "not-a-pax-project",
      3,
      /does not depend on Pax/,
    ],
  ])("%s", async (_, text, code, line, message) => {
    const diagnostics = await diagnosticsOf(resolve(folder(app(1, { "Cargo.toml": text }))));
    expect(diagnostics).toMatchObject([
      { code, file: "Cargo.toml", line, message: expect.stringMatching(message) },
    ]);
    expect(diagnostics[0]!.message).not.toContain(cachePath());
  });

  test("a lock file with a merge conflict", async () => {
    const directory = folder(app(1, { "Cargo.lock": "<<<<<<< HEAD" }));
    expect(await diagnosticsOf(resolve(directory))).toMatchObject([
      { message: expect.stringContaining(`failed to parse lock file at: ${directory}/Cargo.lock`) },
    ]);
  });

  test("no Cargo.toml, and no library", async () => {
    expect(await diagnosticsOf(resolve(folder({ "notes.txt": "" })))).toMatchObject([
      { message: expect.stringContaining("there is no Cargo.toml") },
    ]);
    expect(await diagnosticsOf(resolve(folder({ "Cargo.toml": '[package]\nname = "app"' })))).toMatchObject([
      { message: "`app` has no library" },
    ]);
  });
});

test("a published crate is found without its dependencies", async () => {
  const compiler = await publishedCrate(await resolve(folder(app(1))), "pax-compiler");
  expect(readFileSync(join(compiler, "Cargo.toml"), "utf8")).toContain('name = "pax-compiler"');
});
