// What a page needs to know to mount an app that was built `embedded`. Browser code imports this, so it imports nothing.

export const DESCRIPTION_FILE = "pax-app.json";
/** wasm-bindgen's declarations of all that the wasm exports. */
export const DECLARATIONS_FILE = "pax-exports.d.ts";

/** Paths count from the app's folder. */
export interface Description {
  /** A module whose default export makes a new copy of Pax's host. */
  readonly host: string;
  readonly style: string;
  /** The module that the host imports, less its extension. */
  readonly bridge: string;
  readonly glue: string;
  readonly wasm: string;
  /** Each root's file. */
  readonly programs: Readonly<Record<string, string>>;
}
