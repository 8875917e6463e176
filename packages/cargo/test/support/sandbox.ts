import { afterAll, afterEach, beforeAll } from "@jest/globals";
import type { Bindings } from "@paxc/cartridge";
import { ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { cachePath } from "@paxc/system";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { compileApp, resolveProject, type CompileOptions, type ResolveOptions } from "../../src/index.ts";
import { standInMacros, standInRegistry } from "./stand-ins.ts";

export type Files = Readonly<Record<string, string | Uint8Array>>;

export function writeFiles(folder: string, files: Files): string {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** The bindings export what the app's own `answer()` returns. */
export const BINDINGS: Bindings = {
  app: '#[no_mangle] pub extern "C" fn paxc_answer() -> u32 { crate::answer() }\n',
  externs: {},
  libraries: [],
};

/** A machine with its own cache, and a cargo whose registry holds only the stand-ins, so needs no network. */
export function useSandbox() {
  const original = { ...process.env };
  let root: string;
  let settings: NodeJS.ProcessEnv;
  let count = 0;

  const folder = (files: Files, name = "project") => writeFiles(join(root, String(count++), name), files);
  function machine() {
    const home = folder({ "config.toml": REGISTRY_CONFIG }, "cargo");
    writeFiles(join(home, "../vendor"), standInRegistry);
    return { CARGO_HOME: home, PAXC_CACHE_DIR: join(home, "../the user's cache") };
  }
  function restore(variables: NodeJS.ProcessEnv) {
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, variables);
  }

  beforeAll(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), "paxc-cargo-")));
    writeFiles(join(root, "macros"), standInMacros);
    const inherited = Object.entries(original).filter(([name]) => !/^(CARGO_|RUSTFLAGS$)/.test(name));
    restore((settings = { ...Object.fromEntries(inherited), ...machine() }));
  });
  afterEach(() => restore(settings));
  afterAll(() => {
    restore(original);
    rmSync(root, { recursive: true, force: true });
  });

  const resolve = (directory: string, options: ResolveOptions = {}) =>
    resolveProject(directory, { macros: join(root, "macros"), ...options });

  async function build(directory: string, options: ResolveOptions & Partial<CompileOptions> = {}) {
    const output = join(root, `${count++}.wasm`);
    const notices: string[] = [];
    const compiled = await compileApp(await resolve(directory, options), {
      bindings: BINDINGS,
      output,
      onNotice: (notice) => notices.push(notice),
      ...options,
    });
    const wasm = readFileSync(output);
    const start = () => new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
    const answer = (exports = start()) => (exports["paxc_answer"] as () => number)();
    /** For an app whose answer is made by `saying`. */
    const text = (exports = start()) => {
      const address = answer(exports);
      const bytes = Buffer.from((exports["memory"] as WebAssembly.Memory).buffer, address);
      return bytes.toString("utf8", 0, bytes.indexOf(0));
    };
    return { ...compiled, wasm, notices, answer, text };
  }

  /** A cache that holds only the wrapper, which takes seconds to compile and depends on no project. */
  function emptyCache(): string {
    const cache = folder({}, "cache");
    const tools = cachePath("store", "tools");
    if (existsSync(tools))
      cpSync(tools, join(cache, "store/tools"), { recursive: true, preserveTimestamps: true });
    return cache;
  }

  return { folder, machine, emptyCache, resolve, build };
}

const REGISTRY_CONFIG = `[source.crates-io]
replace-with = "stand-ins"
[source.stand-ins]
directory = "vendor"
`;

/** The manifest of a crate that has nothing to do with Pax. */
export function plain(name: string, rest = "", version = "0.1.0"): string {
  return `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}`;
}

/** A manifest as Pax's starters write it. */
export function manifest(name: string, dependencies = "", rest = ""): string {
  return `[package]
name = "${name}"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib", "rlib"]

[dependencies]
pax-kit = "0.39.1"
${dependencies}
[features]
default = ["standalone", "designtime"]
standalone = ["pax-kit/host"]
designtime = ["pax-kit/designtime"]
${rest}`;
}

export function library(answer: string | number, rest = ""): string {
  return `pax_kit::runnable!();\npub fn answer() -> u32 {\n    ${answer}\n}\n${rest}`;
}

/** An answer that is the address of these values, written out with spaces between them. */
export function saying(...expressions: string[]): string {
  const template = expressions.map(() => "{}").join(" ");
  return `format!("${template}\\0", ${expressions.join(", ")}).leak().as_ptr() as u32`;
}

export function app(answer: string | number, files: Files = {}): Files {
  return { "Cargo.toml": manifest("app"), "src/lib.rs": library(answer), ...files };
}

export async function diagnosticsOf(attempt: Promise<unknown>): Promise<readonly Diagnostic[]> {
  const outcome = await attempt.then(
    () => new Error("expected the project to have errors"),
    (error: unknown) => error,
  );
  if (outcome instanceof ProjectError) return outcome.diagnostics;
  throw outcome;
}
