import { expect, test } from "@jest/globals";
import { execaSync } from "execa";
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { discardDamaged, discardLinked, trimEngines } from "../src/cache/engines.ts";
import { at, write } from "./scratch.ts";

const PROFILE = "cache/engines/rust/target/debug";

test("rustc's real files are kept while whole, and discarded once cut short or overwritten", async () => {
  const deps = at(PROFILE, "deps");
  write("tiny.rs", "#[no_mangle] pub fn one() -> u8 { 1 }");
  execaSync("rustc", ["--crate-type=rlib,cdylib", "--emit=link,metadata", "--out-dir", deps, at("tiny.rs")]);
  const files = readdirSync(deps).map((name) => [join(deps, name), readFileSync(join(deps, name))] as const);
  expect(files).toHaveLength(3);
  expect(await discardDamaged({})).toBe(0);

  const damages = [
    (bytes: Buffer) => bytes.subarray(0, 40),
    () => "",
    (bytes: Buffer) => Buffer.alloc(bytes.length),
  ];
  for (const damage of damages) {
    for (const [path, bytes] of files) writeFileSync(path, damage(bytes));
    expect(await discardDamaged({})).toBe(3);
    expect(readdirSync(deps)).toEqual([]);
  }
});

test("old apps' incremental state and an unused toolchain's engine go", async () => {
  write(`${PROFILE}/deps/libengine.rlib`, "");
  for (let app = 0; app < 30; app++) {
    write(`${PROFILE}/incremental/${app}/state`, "");
    utimesSync(at(PROFILE, `incremental/${app}`), app, app);
  }
  write("cache/engines/unused/target/file", "");
  utimesSync(at("cache/engines/unused"), 0, 0);
  await trimEngines(Date.now());
  expect(Math.min(...readdirSync(at(PROFILE, "incremental")).map(Number))).toBe(6);
  expect(existsSync(at(PROFILE, "deps/libengine.rlib"))).toBe(true);
  expect(readdirSync(at("cache/engines"))).toEqual(["rust"]);
});

test("apps' wasm files can be discarded, but never a dependency's", async () => {
  for (const path of ["app.wasm", "deps/app.wasm", "deps/dependency-0123.wasm"])
    write(`${PROFILE}/${path}`, "");
  expect(await discardLinked({})).toBe(2);
  expect(readdirSync(at(PROFILE, "deps"))).toEqual(["dependency-0123.wasm"]);
});
