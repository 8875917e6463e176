// How the engine is compiled.
export * from "./v0_39/build/sharing.ts";
export { defaultProfile } from "./v0_39/build/profiles.ts";
export { isEngineExport } from "./v0_39/build/exports.ts";
export * from "./v0_39/build/engine-changes.ts";
