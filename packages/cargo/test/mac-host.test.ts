// What Rust's tools need on a Mac. Its toolchain is a stand-in that records the loader's variable.
import { describe, expect, test } from "@jest/globals";
import { libraryPathOf, runCargo } from "@paxc/toolchain";
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename } from "node:path";
import { useScratch } from "../../system/test/support.ts";
import { stubLinking } from "../src/apple/linking.ts";
import { linkWhole } from "../src/compile-app/link-request.ts";
import { provideWrapper } from "../src/wrapper/wrapper-tool.ts";

const VARIABLE = "DYLD_FALLBACK_LIBRARY_PATH";
const host = "aarch64-apple-darwin";
const { path, write } = useScratch();

function macToolchain() {
  // Not a shell script, since a Mac's shell drops the variable.
  const tool = (name: string) =>
    write(
      `rust/${name}`,
      `#!${process.execPath}
      const { writeFileSync } = process.getBuiltinModule("node:fs");
      writeFileSync(${JSON.stringify(path("seen"))}, process.env.${VARIABLE});
      process.exitCode = 1;`,
    );
  delete process.env[VARIABLE];
  tool(`lib/rustlib/${host}/bin/rust-lld`);
  return {
    host,
    sysroot: path("rust"),
    cargo: tool("bin/cargo"),
    rustc: tool("bin/rustc"),
    version: "1.98.0",
    id: "mac",
  };
}

describe("the toolchain's libraries are on the loader's path", () => {
  test.each([
    ["cargo", (toolchain) => runCargo(toolchain, ["build"], {})],
    ["our own run of lld", (toolchain) => linkWhole([], { toolchain }, path("app.wasm"), undefined)],
    [
      "the wrapper's build",
      (toolchain) => provideWrapper(toolchain, { settings: {} }, { directory: path() }).catch(() => {}),
    ],
  ])("for %s", async (_, start) => {
    await start(macToolchain());
    expect(readFileSync(path("seen"), "utf8")).toBe(
      `${path("rust/lib")}:${homedir()}/lib:/usr/local/lib:/usr/lib`,
    );
  });

  test("before the user's own, and on a Mac only", () => {
    process.env[VARIABLE] = "/mine";
    expect(libraryPathOf({ host: "x86_64-apple-darwin", sysroot: "/rust" })).toEqual({
      [VARIABLE]: "/rust/lib:/mine",
    });
    expect(libraryPathOf({ host: "x86_64-unknown-linux-gnu", sysroot: "/rust" })).toEqual({});
  });
});

test.each([
  ["aarch64-apple-ios", "iPhoneOS.platform"],
  ["aarch64-apple-ios-sim", "iPhoneSimulator.platform"],
])("the empty SDK for %s has the name by which rustc keeps it from a Mac's own links", (triple, name) => {
  const { SDKROOT } = stubLinking(macToolchain(), triple, path("linker"));
  expect([basename(SDKROOT!), readdirSync(SDKROOT!)]).toEqual([name, []]);
});
