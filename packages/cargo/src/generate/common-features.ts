import { mergeTables, type Table } from "@paxc/cargo-model";
import { WEB_FEATURES } from "@paxc/pax/build";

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
