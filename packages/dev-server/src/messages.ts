// What the server and browser/client.ts say to each other. Both import this, so it imports nothing.

/** Under this path are the client's script and its socket. */
export const OWN_PATH = "/@paxc/";

/** A build. A page can move between programs, which are its templates and its Rust, but a new `site` means loading it again. */
export interface Version {
  readonly site: string;
  readonly program: string;
}

/** Sent to each page as it connects, and whenever any of it changes. */
export interface Status {
  /** The last good build. */
  readonly version?: Version | undefined;
  /** What the build in flight is doing, once that takes long enough to be worth showing. */
  readonly progress?: string | undefined;
  /** As plain text, each with its source lines. */
  readonly errors: readonly string[];
}

export interface Swap {
  readonly from: string;
  readonly to: string;
  /** By root; a page whose root is not here reloads. The program is in base 64. Only the wasm reads the patches. */
  readonly roots: Readonly<Record<string, { program: string; patches: readonly object[] }>>;
}

/** New Rust, as a module in base 64. A page answers with its {@link Calls}. */
export interface PatchOffer {
  readonly from: string;
  readonly to: string;
  readonly module: string;
}

/** Which of the app's functions have called which, in one page: each caller's id, and then its callee's. */
export interface Calls {
  readonly to: string;
  /** The page's root. */
  readonly entry: string;
  readonly calls: readonly number[];
}

/** What a page has to do after it has taken a patch. With no steps, it loads again instead. */
export interface Verdict {
  readonly steps:
    { readonly recompute: readonly number[]; readonly swap?: Swap["roots"][string] } | undefined;
}

export type ServerMessage =
  | ({ readonly kind: "patch" } & PatchOffer)
  | ({ readonly kind: "verdict" } & Verdict)
  | ({ readonly kind: "status" } & Status)
  | ({ readonly kind: "swap" } & Swap)
  /** The answer to a {@link Panic}: the same, with its source line. */
  | { readonly kind: "panic"; readonly text: string };

export type PageMessage =
  | ({ readonly kind: "panic" } & Panic)
  | ({ readonly kind: "output" } & Output)
  /** How much {@link Output} it has held back since it last said so. */
  | { readonly kind: "skipped"; readonly count: number }
  | ({ readonly kind: "calls" } & Calls)
  /** It has taken a patch, unless it gives a reason. */
  | { readonly kind: "outcome"; readonly to: string; readonly reason?: string };

/** Where in the app something happened. */
export interface Origin {
  /** The build that the page runs, as in {@link Version}. */
  readonly program?: string | undefined;
  /** As an `Error` has it. */
  readonly stack?: string | undefined;
}

/** The console's methods. */
export const LEVELS = ["debug", "log", "info", "warn", "error"] as const;
export type Level = (typeof LEVELS)[number];
/** In characters. A page cuts the rest off. */
export const LONGEST_OUTPUT = 10_000;

/** What the app has printed or logged, or anything else in the page has given to the console. */
export interface Output extends Origin {
  readonly level: Level;
  readonly text: string;
  /** That of a record of the `log` crate, with the file as rustc names it. */
  readonly place?: { readonly file: string; readonly line: number };
}

export interface Panic extends Origin {
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}
