// Cargo gives a crate the union of the features that anything asks of it, so a new dependency of the user's would
// rebuild the engine. These tables say where that can be avoided without changing how the app behaves.

/**
 * Crates of which the user's code may have a second copy, with more features than the engine's. They hold no
 * state that two copies would split, and their features only add to their API. Each lists the engine's crates
 * that take or return its types: code that uses both needs a single copy.
 */
export const DUPLICABLE_CRATES: Readonly<Record<string, readonly string[]>> = {
  adler2: [],
  arrayvec: ["kurbo", "lyon", "lyon_geom"],
  bitflags: ["wgpu", "wgpu-types", "winit"],
  bytemuck: ["pax-gpu", "wgpu", "wgpu-types"],
  either: [],
  foldhash: [],
  "futures-task": [],
  "futures-util": [],
  hashbrown: [],
  indexmap: [],
  itoa: [],
  lazy_static: [],
  libc: [],
  libm: [],
  memchr: [],
  miniz_oxide: [],
  once_cell: [],
  slab: [],
  slotmap: [],
  smallvec: ["kurbo"],
  "web-sys": ["pax-chassis-web", "pax-gpu", "piet-common", "piet-web", "wgpu", "wgpu-types", "winit"],
};

/** The first wasm-bindgen that is known to bind a module with two copies of web-sys. */
export const BINDS_TWO_COPIES = "0.2.130";

/**
 * Features of the engine's own dependencies that apps often turn on: `rand` needs getrandom's `std`, and a
 * `fetch` needs half a dozen of web-sys's. Cargo would then rebuild the engine for that app, which takes
 * minutes. They cost little to compile and nothing if unused, so every web build has them.
 */
export const WEB_FEATURES: Readonly<Record<string, readonly [version: string, features: string]>> = {
  getrandom: ["0.2", "js std"],
  log: ["0.4", "std"],
  serde: ["1", "alloc rc"],
  "web-sys": [
    "0.3",
    `AbortController AbortSignal Headers Request RequestCredentials RequestInit RequestMode Response
     History Location Url UrlSearchParams Storage Performance Crypto Clipboard MediaQueryList
     Blob BlobPropertyBag File FileList FileReader BinaryType CloseEvent ErrorEvent MessageEvent WebSocket`,
  ],
};

/**
 * More such features, which not every version of their crate declares. The engine has them where its version
 * does. They change nothing for code that does not use them, and bring in no other crate.
 */
export const SPARE_FEATURES: Readonly<Record<string, readonly string[]>> = {
  "js-sys": ["futures-core-03-stream"],
  log: ["kv"],
  "num-traits": ["i128"],
  smallvec: ["const_generics"],
  "wasm-bindgen": ["msrv", "rustversion", "spans"],
  // Those of gloo's crates for the network and storage, and of reqwest.
  "web-sys":
    `CloseEventInit DomException EventSource EventSourceInit FormData HtmlHeadElement ObserverCallback
    ProgressEvent ReadableStream ReferrerPolicy RequestCache RequestRedirect ResponseInit ResponseType
    ServiceWorkerGlobalScope`.split(/\s+/),
};

/** A spare feature that depends on another crate, which the engine must have anyway. */
export const SPARE_FEATURE_NEEDS: Readonly<Record<string, string>> = {
  "futures-core-03-stream": "futures-core",
};
