// A release is linked once for each renderer. This tests that on a small crate, which spares Wine a second engine.
import { afterAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/files.ts";
import { CHECKOUT } from "./checkout.ts";
import { HOME, isWine, onWindows, shutDown, succeed } from "./machine.ts";

afterAll(shutDown);

test("a link whose arguments come in a file makes a module for each renderer", async () => {
  const folder = join(HOME, "linker");
  const renderers = ["paxc_renderer_a", "paxc_renderer_b"];
  const others = Array.from({ length: 1500 }, (_, at) => `one_of_many_exported_names_${at}`);
  const names = [...renderers, ...renderers.map((name) => `__wrap_${name}`), ...others];
  writeFiles(folder, {
    "app.rs": names.map((name) => `#[no_mangle] pub extern "C" fn ${name}() {}\n`).join(""),
  });
  const [source, linker] = [
    join(CHECKOUT, "crates/paxc-rustc/src/main.rs"),
    join(folder, "rust-lld.exe"),
  ].map(onWindows);
  await succeed(
    ["rustc", "--edition=2021", source!, "-o", linker!, ...(isWine ? ["-Clinker=rust-lld"] : [])],
    folder,
  );
  await succeed(
    ["rustc", "app.rs", "--crate-type=cdylib", "--target=wasm32-unknown-unknown", `-Clinker=${linker}`],
    folder,
  );

  const whole = new WebAssembly.Module(readFileSync(join(folder, "app.wasm")));
  for (const renderer of renderers) {
    const [bytes] = WebAssembly.Module.customSections(whole, renderer);
    const exported = WebAssembly.Module.exports(new WebAssembly.Module(bytes!)).map(({ name }) => name);
    expect(exported.filter((name) => names.includes(name)).sort()).toEqual(others.toSorted());
  }
});
