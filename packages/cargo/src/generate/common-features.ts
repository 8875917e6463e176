import { mergeTables, type Table } from "@paxc/cargo-model";

/**
 * Features of the engine's own dependencies that apps often turn on: `rand` needs getrandom's `std`, and a
 * `fetch` needs half a dozen of web-sys's. Cargo would then rebuild the engine for that app, which takes
 * minutes. They cost little to compile and nothing if unused, so every web build has them.
 */
const WEB_FEATURES: Readonly<Record<string, readonly [version: string, features: string]>> = {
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

export const COMMON_WEB_DEPENDENCIES: Readonly<Record<string, Table>> = Object.fromEntries(
  Object.entries(WEB_FEATURES).map(([name, [version, features]]) => [
    name,
    { version, "default-features": false, features: features.split(/\s+/) },
  ]),
);

/** In a platform table of their own, so that they add to whatever else `manifest` asks of the same crates. */
export function withCommonFeatures(manifest: Table): Table {
  const web = { "wasm32-unknown-unknown": { dependencies: COMMON_WEB_DEPENDENCIES } };
  return mergeTables(manifest, { target: web });
}
