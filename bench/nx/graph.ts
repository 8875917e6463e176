import { setTimeout as sleep } from "node:timers/promises";
import { SETTLING_MS } from "../../packages/plugin/src/stamped-tree.ts";
import { sharedLock } from "../../conformance/corpus/index.ts";
import type { Monorepo } from "../../e2e/nx/support/monorepo.ts";
import { timeIn, type Times } from "./time.ts";

/** In groups of ten: two apps over a chain of eight libraries, of five modules each. All use the first library. */
function cratesOf(count: number): Record<string, string> {
  const files: Record<string, string> = {
    "Cargo.toml": '[workspace]\nresolver = "2"\nmembers = ["crates/*"]\n',
    "Cargo.lock": sharedLock(),
  };
  for (let n = 0; n < count; n++) {
    const place = n % 10;
    const uses = n === 0 ? [] : [place === 0 ? 0 : n - place + Math.min(place - 1, 7)];
    const modules = ["a", "b", "c", "d", "e"];
    files[`crates/c${n}/Cargo.toml`] =
      `[package]\nname = "c${n}"\nversion = "0.1.0"\n[dependencies]\npax-kit = "0.39.1"\n` +
      uses.map((other) => `c${other} = { path = "../c${other}" }\n`).join("");
    files[`crates/c${n}/src/lib.rs`] =
      modules.map((name) => `mod ${name};\n`).join("") +
      (place < 8 ? "" : "pax_kit::runnable! { root: a::A }\n");
    for (const name of modules) {
      files[`crates/c${n}/src/${name}.rs`] =
        `#[pax]\n#[file("${name}.pax")]\npub struct A {}\n${"fn f() {}\n".repeat(200)}`;
      files[`crates/c${n}/src/${name}.pax`] = "<Group />\n";
    }
    const locked = ["pax-kit", ...uses.map((other) => `c${other}`)];
    files["Cargo.lock"] +=
      `\n[[package]]\nname = "c${n}"\nversion = "0.1.0"\ndependencies = ${JSON.stringify(locked)}\n`;
  }
  return files;
}

/** `nx show projects` with no daemon: without the plugin, with it, and with it after an edit to the Rust. */
export async function graphTimes(monorepo: Monorepo, count: number, runs: number): Promise<Times[]> {
  monorepo.files.write(cratesOf(count));
  const edit = () => monorepo.files.write({ "crates/c0/src/a.rs": (text) => `${text}\n` });
  const timeWith = async (plugins: string[], prepare?: () => void) => {
    monorepo.files.write({ "nx.json": JSON.stringify({ analytics: false, plugins }) });
    const found = (await monorepo.projects()).length;
    if (found !== count * plugins.length) throw new Error(`Nx found ${found} projects.`);
    // The plugin keeps nothing of files that have only just been written.
    await sleep(SETTLING_MS);
    return timeIn(
      monorepo,
      runs,
      [{ file: monorepo.bin("nx"), args: ["show", "projects"], env: {} }],
      prepare,
    );
  };
  return [await timeWith([]), await timeWith(["nx-pax"]), await timeWith(["nx-pax"], edit)];
}
