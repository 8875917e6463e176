import {
  adviceFrom,
  diagnose,
  placeOf,
  type Code,
  type Diagnostic,
  type Hint,
  type Place,
  type SourceFile,
  type Span,
} from "@paxc/diagnostics";
import { entryOf, type Module, type Sources } from "@paxc/rust";

/** Places faults in Rust files. Symbols keep no text, so a file is read only when there is something to say. */
export class RustReporter {
  readonly #sources: Sources;
  readonly #files = new Map<string, SourceFile>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  fileOf({ file }: Module): SourceFile {
    return entryOf(this.#files, file, () => ({ path: file, text: this.#sources.read(file) ?? "" }));
  }

  placeOf(module: Module, span: Span): Place {
    return placeOf(this.fileOf(module), span);
  }

  diagnose(code: Code, module: Module, span: Span, message: string, hint?: Hint): Diagnostic {
    const place = this.placeOf(module, span);
    return diagnose(code, place, message, adviceFrom(hint, this.fileOf(module), place));
  }
}
