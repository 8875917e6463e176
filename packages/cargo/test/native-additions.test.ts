import { expect, test } from "@jest/globals";
import { nativeAdditions } from "../src/apple/compile-native.ts";

test.each([
  ["debug", ["paxc-reload", "paxc-native"], true],
  ["release", ["paxc-native"], false],
])("a native %s build links %j", (profile, crates, takesEdits) => {
  const bindings = { app: "", libraries: [] };
  const { extend, code } = nativeAdditions({ target: "macos", profile }, { bindings, entry: "crate::App" });
  const empty = { slot: "slot", manifest: {} };
  const { app } = extend({ app: empty, runtime: empty, generated: [], manifest: {} });
  expect([Object.keys(app.manifest.dependencies), code.includes("paxc_reload")]).toEqual([
    crates,
    takesEdits,
  ]);
});
