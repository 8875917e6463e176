export { bindWasm } from "./bind-wasm.ts"; // (BindWasmOptions) => Promise<void>; also checks for imports from `env`
export type * from "./build-types.ts";
export { compileApp } from "./compile-app.ts"; // (Project, CompileOptions) => Promise<Compiled>; throws ProjectError
export type * from "./project.ts";
export { publishedCrate } from "./published-crate.ts"; // (Project, name, Waiting?) => Promise<folder>
export { resolveProject } from "./resolve-project.ts"; // (directory, ResolveOptions?) => Promise<Project>
export { ensureWasmBindgen } from "./wasm-bindgen.ts"; // (Project, CargoOptions?) => Promise<executable>
