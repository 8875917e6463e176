import type { Observation } from "@paxc/steps";
import { digestOf, readIfPresent } from "@paxc/system";
import { withoutTemplates } from "./without-templates.ts";

/** An app that shows its own source holds its templates' text after all. */
const INCLUDES_RUST = /include_(?:str|bytes)!\s*\([^;]*\.rs"/;

interface RustFile {
  readonly digest: string;
  /** The digest of the file without its inlined templates, if it has any. */
  readonly rust: string | undefined;
  readonly includesRust: boolean;
}

function readRustFile(path: string): RustFile | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const text = bytes.toString();
  const rust = text.includes("inlined") ? digestOf(withoutTemplates(text)) : undefined;
  return { digest: digestOf(bytes), rust, includesRust: INCLUDES_RUST.test(text) };
}

/**
 * Recognises the edits to Rust files that touch only inlined templates, for which the dev server does not run
 * cargo. The lines that a panic names may then be out of date, so `paxc build` does.
 */
export class InlinedTemplates {
  #files = new Map<string, RustFile>();

  /** Remembers the Rust in the files that the cargo step depends on. */
  remember(inputs: readonly Observation[]): void {
    const files = new Map<string, RustFile>();
    for (const { kind, path, digest } of inputs) {
      if (kind !== "file" || !path.endsWith(".rs")) continue;
      const known = this.#files.get(path);
      const file = known?.digest === digest ? known : readRustFile(path);
      if (file) files.set(path, file);
    }
    this.#files = files;
  }

  /** Whether a file still has the Rust that it had when cargo read it. */
  hasSameRust({ path, digest }: Observation): boolean {
    const known = this.#files.get(path);
    if (known?.digest !== digest || known.rust === undefined) return false;
    if ([...this.#files.values()].some(({ includesRust }) => includesRust)) return false;
    return readRustFile(path)?.rust === known.rust;
  }
}
