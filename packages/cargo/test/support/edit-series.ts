// A project in which each of cargo's kinds of input supplies one word of the app's answer.
import { expect } from "@jest/globals";
import fc from "fast-check";
import { existsSync, readFileSync, readlinkSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { library, manifest, plain, saying, writeFiles, type useSandbox } from "./sandbox.ts";

/** Each takes 0, 1 or 2. */
const KNOBS = [
  ...["source", "library", "macro", "included", "variable", "downloadedVariable", "configured", "flag"],
  ...["feature", "profile", "script", "scriptData", "unwatchedData", "patch", "linked", "linkedPackage"],
] as const;
type State = Record<(typeof KNOBS)[number], number>;

const ANSWER = [
  ...["crate::module::N", "shared::N", "words::n!()", 'include_str!("included.txt")'],
  ...['option_env!("SHOP_NAME").unwrap_or("0")', 'configured::DIRECT.unwrap_or("0")', 'env!("WORD")'],
  ...[
    "pax_kit::FLAGGED",
    "shared::FEATURES",
    "shared::ASSERTS",
    'include_str!(concat!(env!("OUT_DIR"), "/made"))',
  ],
  ...["shared::UNWATCHED", "numbers::N", "crate::linked::N", "theme::N"],
];

function expected(state: State): string {
  return [
    ...[state.source, state.library, state.macro, state.included, state.variable, state.downloadedVariable],
    ...[
      state.configured,
      state.flag === 1,
      state.feature,
      state.profile !== 1,
      `${state.script}${state.scriptData}`,
    ],
    ...[state.unwatchedData, [2, 10, 20][state.patch], state.linked, state.linkedPackage],
  ].join(" ");
}

function filesOf(state: State): Record<string, string> {
  const patch = (fork: string) => `[patch.crates-io]\nnumbers = { path = "forks/${fork}" }\n`;
  const features = JSON.stringify(["a", "b"].slice(0, state.feature));
  const dependencies = `shared = { path = "../shared", features = ${features} }
words = { path = "../words" }\nconfigured = "1"\nnumbers = "1"\ntheme = { path = "../theme" }`;
  return {
    "Cargo.toml": `[workspace]\nmembers = ["app", "shared", "words"]\nexclude = ["forks"]\nresolver = "2"
[profile.dev.package.shared]\ndebug-assertions = ${state.profile !== 1}\n${state.patch === 1 ? patch("one") : ""}`,
    ".cargo/config.toml": `include = ["more.toml"]\n${state.patch === 2 ? patch("two") : ""}`,
    ".cargo/more.toml": `[env]\nWORD = "${state.configured}"
[build]\nrustflags = ${JSON.stringify(state.flag === 1 ? ["--cfg", "flagged"] : [])}`,
    "app/Cargo.toml": manifest("app", dependencies),
    "app/src/lib.rs": library(saying(...ANSWER), "mod linked;\nmod module;"),
    "app/src/module.rs": `pub const N: u32 = ${state.source};`,
    "app/src/included.txt": `${state.included}`,
    "app/build.rs": `fn main() {
    println!("cargo:rerun-if-changed=../data");
    let text = format!("${state.script}{}", std::fs::read_to_string("../data/n.txt").unwrap());
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made", text).unwrap();
}`,
    "data/n.txt": `${state.scriptData}`,
    "shared/Cargo.toml": plain("shared", "[features]\na = []\nb = []"),
    "shared/src/lib.rs": `pub const N: u32 = ${state.library};
pub const FEATURES: u32 = cfg!(feature = "a") as u32 + cfg!(feature = "b") as u32;
pub const ASSERTS: bool = cfg!(debug_assertions);
pub const UNWATCHED: &str = env!("UNWATCHED");`,
    "shared/build.rs":
      'fn main() { println!("cargo:rustc-env=UNWATCHED={}", std::fs::read_to_string(".env").unwrap()) }',
    "shared/.env": `${state.unwatchedData}`,
    "words/Cargo.toml": plain("words", "[lib]\nproc-macro = true"),
    "words/src/lib.rs": `#[proc_macro]
pub fn n(_: proc_macro::TokenStream) -> proc_macro::TokenStream { "${state.macro}".parse().unwrap() }`,
    "forks/one/Cargo.toml": plain("numbers", "", "1.9.0"),
    "forks/one/src/lib.rs": "pub const N: u32 = 10;",
    "forks/two/Cargo.toml": plain("numbers", "", "1.9.0"),
    "forks/two/src/lib.rs": "pub const N: u32 = 20;",
    ...Object.fromEntries(
      [0, 1, 2].flatMap((n) => [
        [`variants/${n}/mod.rs`, `pub const N: u32 = ${n};`],
        [`variants/${n}/Cargo.toml`, plain("theme", '[lib]\npath = "mod.rs"')],
      ]),
    ),
  };
}

/** Touches only what differs. A file that `isRestored` is dated before the last build, as from a backup. */
function apply(root: string, state: State, isRestored: boolean): void {
  for (const [path, text] of Object.entries(filesOf(state))) {
    if (existsSync(join(root, path)) && readFileSync(join(root, path), "utf8") === text) continue;
    writeFiles(root, { [path]: text });
    if (isRestored) utimesSync(join(root, path), new Date(2020, 1), new Date(2020, 1));
  }
  for (const [link, target] of Object.entries({
    [join(root, "app/src/linked")]: `../../variants/${state.linked}`,
    [join(root, "theme")]: `variants/${state.linkedPackage}`,
  })) {
    if (existsSync(link) && readlinkSync(link) === target) continue;
    rmSync(link, { force: true });
    symlinkSync(target, link);
  }
  for (const [name, value] of Object.entries({
    SHOP_NAME: state.variable,
    SHOP_API: state.downloadedVariable,
  })) {
    if (value === 0) delete process.env[name];
    else process.env[name] = `${value}`;
  }
}

/** In each round every kind of input is edited once, in a random order. */
export async function runEditSeries(
  { folder, build, emptyCache }: ReturnType<typeof useSandbox>,
  { seed, rounds, maySkipCargo }: { seed: number; rounds: number; maySkipCargo: boolean },
): Promise<void> {
  const order = fc.shuffledSubarray([...KNOBS], { minLength: KNOBS.length });
  const knobs = fc.sample(order, { seed, numRuns: rounds }).flat();
  const manner = fc.record({ step: fc.constantFrom(1, 2), isRestored: fc.boolean() });
  const manners = fc.sample(manner, { seed, numRuns: knobs.length, unbiased: true });

  const [root, lasting] = [folder({}), process.env["PAXC_CACHE_DIR"]];
  const state = Object.fromEntries(KNOBS.map((knob) => [knob, 0])) as State;
  const textWith = async (cache: string | undefined) => {
    process.env["PAXC_CACHE_DIR"] = cache;
    const options = maySkipCargo && cache === lasting ? { link: async () => false } : {};
    return (await build(join(root, "app"), options)).text();
  };
  apply(root, state, false);
  expect(await textWith(lasting)).toBe(expected(state));
  for (const [at, knob] of knobs.entries()) {
    const { step, isRestored } = manners[at]!;
    state[knob] = (state[knob] + step) % 3;
    apply(root, state, isRestored);
    const empty = emptyCache();
    const [clean, incremental] = [await textWith(empty), await textWith(lasting)];
    const edit = `edit ${at}, of ${knob}${isRestored ? ", dated in the past" : ""}`;
    expect({ edit, incremental, clean }).toEqual({
      edit,
      incremental: expected(state),
      clean: expected(state),
    });
    rmSync(empty, { recursive: true });
  }
}
