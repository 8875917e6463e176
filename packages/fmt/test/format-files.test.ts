import { expect, test } from "@jest/globals";
import { chmodSync, linkSync, readFileSync, statSync } from "node:fs";
import { formatFiles } from "../src/format-files.ts";
import { at, write } from "../../steps/test/scratch.ts";

const UNTIDY = '<Text   text="a"/>';

test("the user's templates are formatted, and neither output nor vendored crates", async () => {
  const own = [
    "previews/_wrapper.pax",
    "previews/forms/a.pax",
    "src/dist/a.pax",
    "src/target/a.pax",
    "vendor/forked/a.pax",
  ];
  const others = ["target/a.pax", "dist/a.pax", "out/a.pax", "node_modules/a.pax", "third/kit/src/a.pax"];
  for (const path of [...own, ...others]) write(path, UNTIDY);
  for (const marker of ["Cargo.toml", "out/CACHEDIR.TAG", "third/kit/.cargo-checksum.json"])
    write(marker, "");
  expect((await formatFiles({ paths: ["."], directory: at() })).changed).toEqual(own);
});

test("a formatted file keeps its permissions and its other names", async () => {
  for (const path of ["alone.pax", "linked.pax"]) {
    write(path, UNTIDY);
    chmodSync(at(path), 0o666);
  }
  linkSync(at("linked.pax"), at("other"));
  await formatFiles({ paths: ["."], directory: at() });
  for (const path of ["alone.pax", "other"]) {
    expect(readFileSync(at(path), "utf8")).toMatch(/^<Text text="a"/);
    expect(statSync(at(path)).mode & 0o777).toBe(0o666);
  }
});
