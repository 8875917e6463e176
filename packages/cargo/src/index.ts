export { compileCartridge, compileLauncher } from "./apple/compile-native.ts";
export type * from "./build-types.ts";
export { compileApp } from "./compile-app.ts";
export { compileTests } from "./compile-tests.ts";
export { diskSources } from "./disk-sources.ts";
export { PLATFORMS } from "./platforms.ts";
export type * from "./project.ts";
export { publishedCrate } from "./published-crate.ts";
export { resolveProject } from "./resolve-project.ts";
