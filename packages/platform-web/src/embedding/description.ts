// What a page needs to know to mount an app that was built `embedded`. Browser code imports this, so it imports nothing.

export const DESCRIPTION_FILE = "pax-app.json";
/** wasm-bindgen's declarations of all that the wasm exports. */
export const DECLARATIONS_FILE = "pax-exports.d.ts";

export type Renderer = "canvas" | "webgpu";

/** A wasm and its JavaScript. */
export interface ModuleFiles {
  readonly wasm: string;
  readonly glue: string;
  /** The modules that the glue imports. */
  readonly snippets: readonly string[];
}

/** Paths count from the app's folder. */
export interface Description extends ModuleFiles {
  /** A module whose default export makes a new copy of Pax's host. */
  readonly host: string;
  readonly style: string;
  /** The module that the host imports, less its extension. */
  readonly bridge: string;
  /** A module that draws only with Canvas 2D. If there is one, the other draws only with WebGPU. */
  readonly canvas?: ModuleFiles | undefined;
  /** Each root's file. */
  readonly programs: Readonly<Record<string, string>>;
}
