type Table = Record<string, unknown>;

/** Where a frame's time goes. */
const HOT = ["pax-runtime", "pax-runtime-api"];

/**
 * Where the rest of the wasm's bytes come from; the time of every Rust edit follows its
 * size. `z` inlines least, which also makes it quicker to compile than level 1.
 */
const BULKY = [
  "pax-language",
  "pax-manifest",
  "pax-message",
  "pax-std",
  "paxc-bindings-pax-std",
  "paxc-runtime",
];

/** The linker drops most of these, so optimising them would be minutes spent for nothing. */
const MOSTLY_UNUSED = ["js-sys", "kurbo", "lyon_tessellation", "pax-gpu", "web-sys", "wgpu", "wgpu-types"];

/** One codegen unit compiles each inline function once. Overflow panics, as it does in pax-cli's debug builds. */
const ENGINE: Table = {
  "codegen-units": 1,
  incremental: false,
  "debug-assertions": false,
  "overflow-checks": true,
};

function each(packages: readonly string[], settings: Table): Table {
  return Object.fromEntries(packages.map((name) => [name, { ...ENGINE, ...settings }]));
}

/** The user's own crates and dependencies keep cargo's defaults, apart from DWARF, which wasm-bindgen discards. */
export function defaultProfile(profile: "debug" | "release" | "test", isForWeb: boolean): Table {
  switch (profile) {
    // Tests draw no frames, so the engine is built as quickly as may be.
    case "test":
      return { debug: false, lto: "off" };
    case "debug":
      return {
        debug: false,
        lto: "off",
        package: {
          ...each(MOSTLY_UNUSED, {}),
          ...each(BULKY, { "opt-level": "z" }),
          ...each(HOT, { "opt-level": "s" }),
          // Without its assertions, the chassis logs no warnings.
          ...each(["pax-chassis-web"], { "opt-level": "z", "debug-assertions": true }),
        },
      };
    case "release":
      // Nobody waits for a native app to download, so it keeps cargo's settings, which are for speed.
      if (!isForWeb) return {};
      return { "opt-level": "z", lto: "off", "codegen-units": 1, panic: "abort" };
  }
}
