// The parts of Pax's web host, and of an app's wasm, that our browser code uses.

/** What Pax's host passes to `init_web`. */
export interface Host {
  /** The root to mount, if the page named one. */
  readonly entry?: string;
  mount(chassis: Chassis): unknown;
}

/** A host whose root has been chosen. */
export interface ReadyHost extends Host {
  readonly entry: string;
}

/** The engine's side of a running app. */
export interface Chassis {
  interrupt(message: { RouteChange?: { path_segments: string[] } }, payload: unknown): unknown;
  tick(): { Navigate?: { url: string }; NativeImageUpdate?: { url?: string | null } }[];
}

/** What the host calls, of the module that it imports. */
export interface HostedApp {
  init_web(host: Host): Promise<unknown>;
  pax_pump_shutdowns(): number;
  pax_set_shutdown_waker(wake: () => void): void;
}

/** The module that wasm-bindgen writes. */
export interface Glue extends Omit<HostedApp, "init_web"> {
  init_web(host: ReadyHost & { readonly program: Uint8Array }): Promise<unknown>;
}

export interface DebugGlue extends Glue {
  /** As `init_web`, for an app whose templates can be swapped. */
  paxc_start(host: ReadyHost, program: Uint8Array): Promise<unknown>;
  paxc_swap(program: Uint8Array, patches: readonly object[]): void;
  /** Has the computed properties that these traced functions made worked out again. */
  paxc_recompute(makers: Uint32Array): void;
}

/** Set by the dev server's client, before the app loads. */
export interface DevHooks {
  /** Called by the loader, in place of `init_web`. */
  start(glue: DebugGlue, host: ReadyHost, program: Uint8Array): Promise<unknown>;
  /** Which of the dev server's builds the page runs now. */
  program?(): string | undefined;
  /** Called by the loader of a split build, with the means to put another module in the place of the app's. */
  linked?(replace: (module: WebAssembly.Module) => void): void;
  /** Called by a traced module, with the ids of two functions. */
  called?(caller: number, callee: number): void;
  /** Called by the wasm of a split build, for `print!` and its kin. Without it, the text goes to the console. */
  printed?(text: string): void;
  /** A level of the `log` crate, or other text for the default. Given this, the wasm sends its log to `logged`. */
  logLevel?(): string;
  /** `level` is a method of the console. `line` is 0 if it is not known. */
  logged?(level: "error" | "warn" | "info" | "log" | "debug", text: string, file: string, line: number): void;
  /** Called by a gallery's wasm, for each event that a preview sends. */
  sent?(event: string, value: string | undefined): void;
  /** Called by the wasm. */
  panicked(message: string, file: string, line: number, column: number): void;
}

declare global {
  var paxcDev: DevHooks | undefined;
}
