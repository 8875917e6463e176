import { expect, test } from "@jest/globals";
import { cargoConfigOf, cargoVariables, configuredRustcOf } from "../src/index.ts";
import { faultOf, memoryFiles, named } from "./memory-files.ts";

const TRIPLE = "x86_64-unknown-linux-gnu";
const CONFIG = "/w/.cargo/config.toml";

function configOf(files: Record<string, string>, env = {}, cargoVersion = "1.97.0") {
  const cfg = async (flags: readonly string[]) => ["unix", ...flags.filter((flag) => flag !== "--cfg")];
  return cargoConfigOf(
    memoryFiles(files),
    "/w/app",
    { env, home: "/home", cargoVersion },
    { triple: TRIPLE, cfg },
  );
}

const flags = (flag: string, rest = "") => `${rest}\n[build]\nrustflags = ["${flag}"]`;

test("included files come before the file that includes them, in their order", async () => {
  const files = {
    "/home/config.toml": flags("home"),
    [CONFIG]: flags(
      "own",
      'include = ["a.toml", { path = "no.toml", optional = true }, { path = "sub/b.toml" }]',
    ),
    "/w/.cargo/a.toml": flags("a"),
    "/w/.cargo/sub/b.toml": flags("b", 'include = ["c.toml"]'),
    "/w/.cargo/sub/c.toml": flags("c"),
    "/w/app/.cargo/config": flags("near"),
  };
  expect((await configOf(files)).rustflags).toEqual(["home", "a", "c", "b", "own", "near"]);
  expect((await configOf(files, {}, "1.93.0")).rustflags).toEqual(["home", "own", "near"]);
});

test.each([
  ['include = ["no.toml"]', "1:13: there is no /w/.cargo/no.toml to include"],
  ['include = ["config.toml"]', "1:13: `config.toml` is included twice"],
  ['include = ["a.txt"]', "1:13: an included file must have a path that ends in `.toml`"],
  ['include = "a.toml"', "1:1: `include` must be a list"],
  ["\n[build", "2:2: this is not valid TOML"],
  ['[patch.crates-io]\nlog.path = "log"', "2:1: `log` should be in /w/log"],
])("%j is refused", async (text, message) => {
  expect(await faultOf(() => configOf({ [CONFIG]: text }))).toMatch(`${CONFIG}:${message}`);
});

test("a relative path counts from the folder above that of the file which sets it", async () => {
  const config = await configOf({
    [CONFIG]: `include = ["sub/more.toml"]
paths = ["forks"]
net.git-fetch-with-cli = true
resolver.lockfile-path = "locks/Cargo.lock"
build = { rustc = "tools/rustc", rustc-workspace-wrapper = "clippy-driver" }
env = { PLAIN = "a/b", DATA.force = true }
patch.crates-io.log.path = "log"
[target.'cfg(unix)']
runner = "tools/run --fast"
linker = "loses"`,
    "/w/.cargo/sub/more.toml": `env.DATA = { value = "data", relative = true }\ntarget.${TRIPLE}.linker = "bin/ld"`,
    "/w/log/Cargo.toml": named("log"),
  });
  expect(config).toMatchObject({
    paths: ["/w/forks"],
    gitFetchWithCli: true,
    lockfilePath: "/w/locks/Cargo.lock",
    rustc: "/w/tools/rustc",
    rustcWorkspaceWrapper: "clippy-driver",
    env: { PLAIN: { value: "a/b", force: false }, DATA: { value: "/w/.cargo/data", force: true } },
    patches: { "crates-io": { log: { path: "/w/log" } } },
    runner: ["/w/tools/run", "--fast"],
    linker: "/w/.cargo/bin/ld",
  });
});

test("a variable wins over the files, and its path counts from where cargo runs", async () => {
  const files = {
    [CONFIG]: 'build = { rustc = "a", rustc-wrapper = "b" }\nresolver.lockfile-path = "Cargo.lock"',
  };
  const env = {
    CARGO_BUILD_RUSTC: "bin/rustc",
    RUSTC_WRAPPER: "",
    CARGO_RESOLVER_LOCKFILE_PATH: "l/Cargo.lock",
    CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER: "wine -q",
  };
  expect(await configOf(files, env)).toMatchObject({
    rustc: "/w/app/bin/rustc",
    rustcWrapper: undefined,
    lockfilePath: "/w/app/l/Cargo.lock",
    runner: ["wine", "-q"],
  });
  expect((await configOf(files, env, "1.96.0")).lockfilePath).toBeUndefined();
  const rustcUnder = (env) => configuredRustcOf(memoryFiles(files), "/w/app", { env, home: "/home" });
  expect([rustcUnder({}), rustcUnder({ ...env, RUSTC: "mine" })]).toEqual(["a", "mine"]);
});

test("a target's flags replace the general ones, and may turn on a `cfg` that adds more", async () => {
  const text = flags(
    "general",
    `target.${TRIPLE}.rustflags = "--cfg shop"\ntarget.'cfg(shop)'.rustflags = ["more"]`,
  );
  expect((await configOf({ [CONFIG]: text })).rustflags).toEqual(["--cfg", "shop", "more"]);
  expect((await configOf({ [CONFIG]: text }, { RUSTFLAGS: "" })).rustflags).toEqual([]);
});

test("cargo's variables are those that change a build, in order", () => {
  const env = {
    RUSTFLAGS: "",
    CARGO_TARGET_DIR: "t",
    CARGO_TERM_COLOR: "never",
    CARGO_PROFILE_DEV_PANIC: "abort",
  };
  expect(cargoVariables(env).map(([name]) => name)).toEqual(["CARGO_PROFILE_DEV_PANIC", "RUSTFLAGS"]);
});
