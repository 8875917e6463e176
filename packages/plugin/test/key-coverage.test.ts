// Real cargo builds each layout on the stand-in crates. Whatever it read must be in the task runners' keys.
import { describe, expect, test } from "@jest/globals";
import { analyse } from "@paxc/analysis";
import { runBuildScripts } from "@paxc/cargo";
import { compile } from "@paxc/compiler";
import { noMemo } from "@paxc/rust";
import { realPathOf } from "@paxc/system";
import { DiskTree, downloadedVariables, Repository } from "@paxc/task-inputs";
import { runCargo } from "@paxc/toolchain";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import {
  library,
  manifest,
  plain,
  useSandbox,
  writeFiles,
  type Files,
} from "../../cargo/test/support/sandbox.ts";
import { standInCheckout } from "../../cargo/test/support/stand-ins.ts";
import {
  buildReads,
  declarationReads,
  expectKeysCover,
  nxKey,
  turboKey,
  turboKeyFor,
  type Reads,
} from "./support/key-coverage.ts";

const { folder, machine, resolve, build } = useSandbox();

const crate = (path: string, text: string, source = "pub const N: u32 = 1;"): Files => ({
  [`${path}/Cargo.toml`]: text,
  [`${path}/src/lib.rs`]: source,
});
const app = (dependencies = "", source = "", rest = ""): Files =>
  crate("app", manifest("app", dependencies, rest), library(1, source));
const script = (body: string) => `fn main() { ${body} }`;
const prints = (...directives: string[]) => directives.map((it) => `println!("cargo:${it}");`).join(" ");
const WORKSPACE = '[workspace]\nmembers = ["app", "libs/*"]\nresolver = "2"\n';

interface Layout {
  readonly files: Files;
  /** Symbolic links, and what each leads to. */
  readonly links?: Readonly<Record<string, string>>;
  readonly directory?: string;
  /** Files and `$VARIABLES` that the build must record, so that an empty record cannot pass. */
  readonly recorded: readonly string[];
  /** Those that later steps read, or that a build script reads without telling cargo. They count all the same. */
  readonly unrecorded?: readonly string[];
}

function create({ files, links = {}, directory = "app" }: Omit<Layout, "recorded">) {
  const root = folder(files);
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    symlinkSync(target, join(root, path));
  }
  return { root, directory: join(root, directory) };
}

function repositoryOf(files: Files): string {
  const cwd = folder(files, "upstream");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "One"]]) {
    execFileSync("git", [...author, ...args], { cwd, stdio: "ignore" });
  }
  return `file://${cwd}`;
}

async function lockPackage(cwd: string) {
  const { ok } = await runCargo((await resolve(cwd)).toolchain, ["generate-lockfile"], { cwd });
  expect(ok).toBe(true);
}

const BUILD_KEYS = {
  "Nx's build-web": nxKey("build-web"),
  "Nx 22's build-web": nxKey("build-web", false),
  Turborepo: turboKey,
};

const SCRIPT_KEYS = Object.fromEntries(["manifest", "cartridge", "check"].map((name) => [name, nxKey(name)]));

async function expectCoverage({ recorded, unrecorded = [], ...layout }: Layout) {
  const { root, directory } = create(layout);
  const scripts = await resolve(directory).then(async (project) =>
    project.hasBuildScripts ? { project, ...(await runBuildScripts(project, {})) } : undefined,
  );
  const { inputs } = await build(directory);
  const project = await resolve(directory);
  // The stand-in engine reads a variable that the published one does not, so it counts only where it is asked for.
  const engineEnv = inputs.engineEnv.filter((name) => recorded.includes(`$${name}`));
  const reads = buildReads(project, { ...inputs, engineEnv });
  const isVariable = (name: string) => name.startsWith("$");
  const names = [...reads.files.map((path) => relative(root, path)), ...reads.env.map((name) => `$${name}`)];
  expect(recorded.filter((name) => !names.includes(name))).toEqual([]);

  const withUnrecorded = ({ files, folders, env }: Reads): Reads => ({
    files: [...files, ...unrecorded.filter((it) => !isVariable(it)).map((path) => join(root, path))],
    folders,
    env: [...env, ...unrecorded.filter(isVariable).map((name) => name.slice(1))],
  });
  if (scripts) {
    expect(scripts.errors).toEqual([]);
    const early = withUnrecorded(buildReads(scripts.project, scripts.inputs));
    await expectKeysCover(root, project, early, SCRIPT_KEYS);
  }
  await expectKeysCover(root, project, withUnrecorded(reads), BUILD_KEYS);
}

const LAYOUTS: Record<string, Layout> = {
  "an app at the repository's root": {
    directory: ".",
    files: {
      "Cargo.toml": manifest("app", 'lib = { path = "lib" }'),
      "src/lib.rs": library(1, 'const A: &str = include_str!("../README.md");'),
      "README.md": "",
      ...crate("lib", plain("lib")),
    },
    recorded: ["README.md", "lib/src/lib.rs"],
  },
  "a workspace with inherited and renamed dependencies, and a crate of another workspace": {
    files: {
      "Cargo.toml": `${WORKSPACE}exclude = ["other"]\n[workspace.dependencies]\nui = { path = "libs/ui" }`,
      ...app("ui.workspace = true"),
      ...crate(
        "libs/ui",
        plain("ui", '[dependencies]\ncash = { package = "money", path = "../../other/money" }'),
      ),
      "other/Cargo.toml": '[workspace]\nmembers = ["money"]\npackage.edition = "2021"',
      ...crate("other/money", '[package]\nname = "money"\nedition.workspace = true'),
    },
    recorded: ["other/Cargo.toml", "other/money/src/lib.rs"],
  },
  "a separate UI package that the host does not depend on": {
    files: {
      "Cargo.toml": WORKSPACE,
      "app/Cargo.toml": plain("host", '[package.metadata.pax]\ncartridge = { package = "ui" }'),
      "app/src/main.rs": "fn main() {}",
      ...crate("libs/screens", manifest("ui"), library(1)),
    },
    recorded: ["libs/screens/src/lib.rs"],
    unrecorded: ["libs/screens/src/lib.pax", "libs/screens/assets/a.png"],
  },
  "a patch in the manifest": {
    files: {
      ...app('numbers = "1"', "", '[patch.crates-io]\nnumbers = { path = "../fork" }'),
      ...crate("fork", plain("numbers", "", "1.9.0")),
    },
    recorded: ["fork/src/lib.rs"],
  },
  "a patch in a file that the configuration includes": {
    files: {
      ...app('numbers = "1"'),
      ".cargo/config.toml": 'include = ["../settings/cargo.toml", { path = "local.toml", optional = true }]',
      "settings/cargo.toml": '[patch.crates-io]\nnumbers = { path = "fork" }',
      ...crate("fork", plain("numbers", '[dependencies]\nunder = { path = "../under" }', "1.9.0")),
      ...crate("under", plain("under"), 'pub const A: Option<&str> = option_env!("UNDER");'),
    },
    recorded: ["settings/cargo.toml", ".cargo/local.toml", "fork/src/lib.rs", "under/src/lib.rs", "$UNDER"],
  },
  "a path override": {
    files: {
      ...app('numbers = "1"'),
      "app/.cargo/config.toml": 'paths = ["../forks"]',
      ...crate("forks/numbers", plain("numbers", "[features]\nextra = []", "1.2.0")),
    },
    recorded: ["forks/numbers/src/lib.rs"],
  },
  "included files and modules outside the crate": {
    files: {
      ".gitignore": "ignored.txt",
      "app/Cargo.toml": manifest("app").replace("[lib]", '[lib]\npath = "../code/root.rs"'),
      "code/root.rs": library(
        1,
        `#[path = "../shared/a.rs"] mod a;
        const A: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/../data/ignored.txt"));
        const B: Option<&str> = option_env!("TITLE");`,
      ),
      "shared/a.rs": 'mod b; const A: &str = include_str!("../.hidden");',
      "shared/b.rs": 'include!("c.in");',
      "shared/c.in": "",
      ".hidden": "",
      "data/ignored.txt": "",
    },
    recorded: ["shared/c.in", ".hidden", "data/ignored.txt", "$TITLE"],
  },
  "includes whose paths are put together": {
    files: {
      ".cargo/config.toml": '[env]\nTOP = { value = "", relative = true }',
      ...app(
        "",
        `const A: &str = include_str!(concat!(env!("TOP"), "/legal/terms.txt"));
        macro_rules! icon { ($name:literal) => { include_str!(concat!("../../icons/", $name)) } }
        const B: &str = icon!("a.svg");`,
      ),
      "legal/terms.txt": "",
      "icons/a.svg": "",
    },
    recorded: ["legal/terms.txt", "icons/a.svg"],
  },
  "linked folders and files": {
    files: {
      ...app(
        'lib = { path = "../linked-lib" }',
        'mod parts; mod one; const A: &str = include_str!("../../linked/a.txt");',
      ),
      ...crate("real/lib", plain("lib")),
      "real/parts/mod.rs": 'const A: &str = include_str!("../beside.txt");',
      "real/beside.txt": "",
      "real/one.rs": "",
      "real/data/a.txt": "",
      "real/assets/a.png": "",
      "real/cargo/config.toml": "",
    },
    links: {
      "linked-lib": "real/lib",
      "app/src/parts": "../../real/parts",
      "app/src/one.rs": "../../real/one.rs",
      "app/assets/brand": "../../real/assets",
      linked: "real/data",
      ".cargo": "real/cargo",
    },
    recorded: ["real/lib/src/lib.rs", "real/beside.txt", "real/data/a.txt", "real/cargo/config.toml"],
    unrecorded: ["real/assets/a.png"],
  },
  "a linked crate whose dependency lies beside the link": {
    files: {
      ...app('lib = { path = "../lib" }'),
      ...crate("real/lib", plain("lib", '[dependencies]\nbase = { path = "../base" }')),
      ...{ ...crate("base", plain("base")), ...crate("real/base", plain("base")) },
    },
    links: { lib: "real/lib" },
    recorded: ["real/lib/src/lib.rs", "base/src/lib.rs"],
  },
  "a README that the workspace names": {
    files: {
      "Cargo.toml": '[workspace]\nmembers = ["app"]\n[workspace.package]\nreadme = "ABOUT.md"',
      "ABOUT.md": "",
      ...crate(
        "app",
        manifest("app").replace("[lib]", "readme.workspace = true\n[lib]"),
        library(1, 'const A: &str = include_str!(concat!("../", env!("CARGO_PKG_README")));'),
      ),
    },
    recorded: ["ABOUT.md"],
  },
  "cargo's variables": {
    files: app(),
    recorded: [],
    unrecorded: [
      "$CARGO_BUILD_RUSTFLAGS",
      "$CARGO_PROFILE_DEV_PANIC",
      "$CARGO_PROFILE_RELEASE_BUILD_OVERRIDE_OPT_LEVEL",
    ],
  },
};

const SCRIPT_LAYOUTS: Record<string, Layout> = {
  "a build script that names its inputs": {
    files: {
      ...app(),
      "app/build.rs": `mod helper;\n${script(prints("rerun-if-changed=../proto", "rerun-if-changed=../.version") + "helper::run();")}`,
      "app/helper.rs": `pub fn run() { for name in ["STAGE"] { println!("cargo:rerun-if-env-changed={name}"); } }`,
      "proto/a.proto": "",
      "real/b.proto": "",
      ".version": "",
    },
    links: { "proto/b.proto": "../real/b.proto" },
    recorded: ["proto/a.proto", "real/b.proto", ".version", "app/helper.rs", "$STAGE"],
  },
  "a build script that computes the paths of its inputs": {
    files: {
      ...app(),
      "app/build.rs": script(`let top = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        println!("cargo:rerun-if-changed={}", top.join("proto").display());
        println!("cargo:rerun-if-changed={}/data/rates.csv", top.display());`),
      "proto/a.proto": "",
      "data/rates.csv": "",
    },
    recorded: ["proto/a.proto", "data/rates.csv"],
  },
  "a build script whose inputs a library names": {
    files: {
      ...app("", "", '[build-dependencies]\ncodegen = { path = "../tools/codegen" }'),
      "app/build.rs": script("codegen::run();"),
      ...crate(
        "tools/codegen",
        plain("codegen"),
        `pub fn run() { ${prints("rerun-if-changed=../schema.json", "rerun-if-env-changed=DIALECT")} }`,
      ),
      "schema.json": "",
    },
    recorded: ["schema.json", "tools/codegen/src/lib.rs", "$DIALECT"],
  },
  "a library's build script that names none": {
    files: {
      ".gitignore": ".env\n",
      ...app('lib = { path = "../lib" }'),
      ...crate("lib", plain("lib")),
      "lib/build.rs": script('let _ = std::env::var("REGION");'),
      ...Object.fromEntries(
        [".env", ".gitignore", "package.json", "tests/a.txt", "a.md"].map((it) => [`lib/${it}`, ""]),
      ),
    },
    recorded: ["lib/.env", "lib/.gitignore", "lib/package.json", "lib/tests/a.txt", "lib/a.md"],
    unrecorded: ["$REGION"],
  },
  "a build script at the repository's root": {
    directory: ".",
    files: {
      "Cargo.toml": manifest("app"),
      "src/lib.rs": library(1),
      "build.rs": script(""),
      "data/a.txt": "",
    },
    recorded: ["data/a.txt"],
  },
  "a build script that writes a module which git ignores": {
    files: {
      ".gitignore": "made.rs\n",
      ...app("", "mod made;"),
      "app/build.rs": script(
        `std::fs::write("src/made.rs", "pub const A: Option<&str> = option_env!(\\"MADE\\");").unwrap(); ${prints("rerun-if-changed=names.txt")}`,
      ),
      "app/names.txt": "",
    },
    recorded: ["app/names.txt", "$MADE"],
  },
};

describe("the keys cover what a build reads of", () => {
  test.each(Object.entries(LAYOUTS))("%s", (_, layout) => expectCoverage(layout));

  test.each(Object.entries(SCRIPT_LAYOUTS))("%s, from the first step on", (_, layout) =>
    expectCoverage(layout),
  );

  test("git crates that read variables, however deep they lie", async () => {
    const git = repositoryOf({
      "Cargo.toml": '[workspace]\nmembers = ["settings", "sys"]',
      ...crate(
        "settings",
        plain("settings", '[dependencies]\nsys = { path = "../sys" }'),
        'pub const A: Option<&str> = option_env!("SHOP_API");',
      ),
      ...crate("sys", plain("sys")),
      "sys/build.rs": script(prints("rerun-if-env-changed=SYS_STATIC")),
    });
    const layout = { files: app(`settings = { git = "${git}" }`), recorded: ["$SHOP_API", "$SYS_STATIC"] };
    await expectCoverage(layout);
  });

  test("a fork of Pax from git", async () => {
    const git = repositoryOf(standInCheckout);
    const files = crate("app", manifest("app").replace('"0.39.1"', `{ git = "${git}" }`), library(1));
    await expectCoverage({ files, recorded: ["$ENGINE_FLAVOUR"] });
  });

  test("a git crate that only a build script uses", async () => {
    const git = repositoryOf(
      crate(".", plain("helper"), 'pub const A: Option<&str> = option_env!("HELPER");'),
    );
    const files = {
      ...app("", "", `[build-dependencies]\nhelper = { git = "${git}" }`),
      "app/build.rs": script("let _ = helper::A;"),
    };
    await expectCoverage({ files, recorded: ["$HELPER"] });
  });
});

test.each<[string, Files, Layout["links"]]>([
  ["a crate", { ...app('lib = { path = "../../lib" }'), ...crate("../lib", plain("lib")) }, {}],
  ["an included file", { ...app("", 'const A: &str = include_str!("../../../a.txt");'), "../a.txt": "" }, {}],
  ["a link's target", { ...app("", "mod a;"), "../a.rs": "" }, { "app/src/a.rs": "../../../a.rs" }],
])("nothing is cached if %s is outside the repository", async (_, files, links) => {
  const { root, directory } = create({ files, links });
  await lockPackage(directory);
  const repository = new Repository(new DiskTree(root));
  expect(repository.inputsOf(repository.crates.at("app")!).uncacheableReason?.kind).toBe(
    "outside-repository",
  );
  for (const key of Object.values(BUILD_KEYS)) expect(await key(new DiskTree(root), "app")).toBeUndefined();
});

test("the steps that compile no Rust cover what the compiler reads, and what sets a `cfg`", async () => {
  const component = (name: string, template: string) => `#[pax]\n#[${template}]\npub struct ${name} {}\n`;
  const { root, directory } = create({
    files: {
      "Cargo.toml": WORKSPACE,
      "app/Cargo.toml": plain("host", '[package.metadata.pax]\ncartridge = { package = "ui" }'),
      "app/src/main.rs": "fn main() {}",
      ...crate(
        "libs/ui",
        manifest("ui", 'cards = { path = "../cards" }'),
        `use cards::*;\nmod linked;\npax_kit::runnable! { root: crate::App }\n${component("App", 'file("../../views/app.pax")')}`,
      ),
      "views/app.pax": "<Card/><Logo/><linked::Linked/>",
      ...crate(
        "libs/cards",
        manifest("cards"),
        component("Card", 'file("card.pax")') + component("Logo", 'svg("assets/logo.svg")'),
      ),
      "libs/cards/src/card.pax": "",
      "libs/cards/assets/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>',
      "real/linked.rs": component("Linked", "inlined()"),
    },
    links: { "libs/ui/src/linked.rs": "../../../real/linked.rs" },
  });
  const project = await resolve(directory);
  compile({
    graph: project.graph,
    sources: project.sources,
    profile: "debug",
    emit: "manifest",
    includeUnused: true,
  });
  const { files } = declarationReads(project);
  const expected = [
    "views/app.pax",
    "libs/cards/src/card.pax",
    "libs/cards/assets/logo.svg",
    "libs/ui/src/linked.rs",
  ];
  expect(files).toEqual(expect.arrayContaining(expected.map((path) => join(root, path))));
  const env = ["RUSTFLAGS", "CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS", "CARGO_PROFILE_DEV_PANIC"];
  const keys = {
    manifest: nxKey("manifest"),
    cartridge: nxKey("cartridge"),
    "Nx 22's": nxKey("cartridge", false),
  };
  await expectKeysCover(root, project, { files, folders: [], env }, keys);
});

describe("previews", () => {
  const component = (name: string, file: string) => `#[pax]\n#[file("${file}")]\npub struct ${name} {}\n`;
  const GALLERY_KEYS = {
    check: nxKey("check"),
    test: nxKey("test"),
    lint: nxKey("lint"),
    "build-preview": nxKey("build-preview"),
    "Nx 22's build-preview": nxKey("build-preview", false),
    "pax-key:preview": turboKeyFor("preview"),
    "pax-key:host": turboKeyFor("host"),
  };
  const files = {
    "Cargo.toml": WORKSPACE,
    ".gitignore": "ignored.pax\n",
    "app/Cargo.toml": plain("host", '[package.metadata.pax]\ncartridge = { package = "ui" }'),
    "app/src/main.rs": "fn main() {}",
    ...crate(
      "libs/ui",
      manifest("ui", 'cards = { path = "../cards" }'),
      `use cards::*;\npax_kit::runnable! { root: crate::App }\n${component("App", "previews/named.pax")}`,
    ),
    ...crate("libs/cards", manifest("cards"), component("Card", "card.pax")),
    ...Object.fromEntries(
      ["named", "_wrapper", "deep/a", "ignored"].map((name) => [`libs/ui/previews/${name}.pax`, "<Card/>"]),
    ),
    "libs/cards/src/card.pax": "",
    "libs/cards/assets/a.png": "",
    "libs/cards/previews/card.pax": "<Card/>",
  };

  test("that the compiler reads are in the keys of the check, the tests and the gallery", async () => {
    const { root, directory } = create({
      files: { ...files, "real/linked.pax": "<Card/>" },
      links: { "libs/ui/previews/linked.pax": "../../../real/linked.pax" },
    });
    const project = await resolve(directory);
    analyse({ graph: project.graph, sources: project.sources, memo: noMemo }, { withPreviews: true });
    const read = declarationReads(project)
      .files.filter((path) => path.endsWith(".pax"))
      .map((path) => realPathOf(path));
    const expected = [
      "libs/ui/previews/deep/a.pax",
      "libs/ui/previews/ignored.pax",
      "real/linked.pax",
      "libs/cards/src/card.pax",
    ];
    expect(read).toEqual(expect.arrayContaining(expected.map((path) => join(root, path))));
    const more = ["libs/ui/previews/new/added.pax", "libs/cards/assets/a.png"].map((path) =>
      join(root, path),
    );
    await expectKeysCover(root, project, { files: [...read, ...more], folders: [], env: [] }, GALLERY_KEYS);
  });

  test("are in no other key, unless the Rust names them", async () => {
    const root = folder(files);
    await lockPackage(join(root, "app"));
    const keys = Object.entries({
      ...GALLERY_KEYS,
      ...BUILD_KEYS,
      cartridge: nxKey("cartridge"),
    });
    const compute = () => Promise.all(keys.map(([, key]) => key(new DiskTree(root), "app")));
    async function changedBy(path: string) {
      const before = await compute();
      writeFiles(root, { [path]: "<Card/><Card/>" });
      return (await compute()).flatMap((key, at) => (key === before[at] ? [] : keys[at]![0]));
    }
    expect(await changedBy("libs/cards/previews/card.pax")).toEqual([]);
    expect(await changedBy("libs/ui/previews/added.pax")).toEqual(Object.keys(GALLERY_KEYS));
    expect(await changedBy("libs/ui/previews/named.pax")).toEqual(keys.map(([name]) => name));
  });
});

test.each(["app", "."])("the engine that %s/Cargo.toml chooses is in each key", async (directory) => {
  const root = folder(crate(directory, manifest("app"), library(1)));
  await lockPackage(join(root, directory));
  const functions = [...Object.values(BUILD_KEYS), nxKey("test"), nxKey("lint")];
  const keysWith = async (engine: string) => {
    const text = manifest("app", "", `[package.metadata.paxc]\nengine = "${engine}"`);
    writeFiles(root, { [`${directory}/Cargo.toml`]: text });
    return Promise.all(functions.map((key) => key(new DiskTree(root), directory)));
  };
  const [tuned, stock] = [await keysWith("tuned"), await keysWith("stock")];
  expect(stock.filter((key, at) => key === undefined || key === tuned[at])).toEqual([]);
  expect(await keysWith("tuned")).toEqual(tuned);
});

test("the check fails for a file that no key has", async () => {
  await expect(
    expectCoverage({ files: { ...app(), "app/README.md": "" }, recorded: [], unrecorded: ["app/README.md"] }),
  ).rejects.toThrow("Turborepo misses app/README.md");
});

describe("a machine's own part of the keys", () => {
  async function lockedApp(dependencies = "") {
    const root = folder(app(dependencies));
    await lockPackage(join(root, "app"));
    return root;
  }
  const keyOf = (root: string) => turboKey(new DiskTree(root), "app");
  const configureHome = (text: string) => {
    const home = process.env["CARGO_HOME"]!;
    writeFiles(home, {
      "more.toml": text,
      "config.toml": `include = ["more.toml"]\n${readFileSync(join(home, "config.toml"))}`,
    });
  };

  test("is the same in another checkout, on a machine that has downloaded nothing", async () => {
    const source = '/// ```\n/// env!("HOME");\npub const A: Option<&str> = option_env!("SHOP_API");';
    const git = repositoryOf({
      ...crate(".", plain("settings"), source),
      "build.rs": script(prints("rerun-if-env-changed=PATH")),
    });
    const root = await lockedApp(`settings = { git = "${git}" }\nnumbers = "1"`);
    const lock = readFileSync(join(root, "app/Cargo.lock"));
    const key = await keyOf(root);
    expect(key).toBeDefined();

    Object.assign(process.env, machine(), { PATH: `${process.env["PATH"]}:/nowhere`, UNRELATED: "1" });
    configureHome('[build]\njobs = 1\nrustc-wrapper = ""');
    const other = folder({ ...app(`settings = { git = "${git}" }\nnumbers = "1"`), "app/Cargo.lock": lock });
    expect(await keyOf(other)).toBe(key);
    expect(readFileSync(join(other, "app/Cargo.lock"))).toEqual(lock);
    const repository = new Repository(new DiskTree(other));
    expect((await downloadedVariables(repository, repository.crates.at("app")!)).patterns).toEqual([
      "SHOP_API",
    ]);

    // The scan is cached, so the source is needed once.
    for (const path of [git.slice("file://".length), join(process.env["CARGO_HOME"]!, "git")])
      rmSync(path, { recursive: true });
    expect(await keyOf(other)).toBe(key);
    expect(existsSync(join(process.env["CARGO_HOME"]!, "git"))).toBe(false);
    Object.assign(process.env, machine());
    expect(await keyOf(other)).toBeUndefined();
    const nx = () => nxKey("build-web")(new DiskTree(other), "app");
    expect(await nx()).not.toBe(await nx());
  });

  test("has the flags of cargo's home and of the folders above the repository", async () => {
    const root = await lockedApp();
    const keys = [await keyOf(root)];
    Object.assign(process.env, machine());
    configureHome('[build]\nrustflags = ["--cfg", "home"]');
    keys.push(await keyOf(root));
    writeFiles(root, { "../.cargo/config.toml": '[env]\nA = "1"' });
    keys.push(await keyOf(root));
    expect(new Set([...keys, undefined]).size).toBe(4);
  });

  test("is never the same if the machine patches a crate or moves the lock file", async () => {
    const root = await lockedApp();
    process.env["CARGO_RESOLVER_LOCKFILE_PATH"] = "elsewhere/Cargo.lock";
    expect(await keyOf(root)).toBeUndefined();
    delete process.env["CARGO_RESOLVER_LOCKFILE_PATH"];
    Object.assign(process.env, machine());
    configureHome('[patch.crates-io]\nnumbers = { path = "fork" }');
    expect(await keyOf(root)).toBeUndefined();
  });
});
