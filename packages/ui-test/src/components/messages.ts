// What a test's process asks of `paxc test`, which holds the compiler.

/** The variable that gives a test's process the {@link Workbench}, as JSON. */
export const WORKBENCH_VARIABLE = "PAXC_WORKBENCH";

export interface Workbench {
  /** The page that runs one preview. */
  readonly frameUrl: string;
  /** Takes a {@link Subject} by POST, and gives a {@link Prepared}. */
  readonly compilerUrl: string;
}

/** A piece of template, or the name of one of the gallery's entries. */
export type Subject = string | { readonly preview: string };

export type Prepared =
  | { readonly errors: readonly string[] }
  | {
      readonly name: string;
      /** In place of the site's own. */
      readonly templates?: string;
      readonly warnings: readonly string[];
    };
