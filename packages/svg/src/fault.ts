import { type Code, diagnose, type Diagnostic, placeOf, type SourceFile, type Span } from "@paxc/diagnostics";

/** An element or attribute. Its span is worked out only when a fault needs it. */
export interface Located {
  span(): Span;
}

/** Ends the reading of one element. */
export class SvgFault extends Error {
  constructor(
    readonly code: Extract<Code, `svg-${string}`>,
    readonly at: Located,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** The edition of checks from which `svg-drawn-differently` may be denied. */
const SINCE = 2;

export class Faults {
  readonly diagnostics: Diagnostic[] = [];
  readonly #seen = new Set<string>();

  constructor(private readonly source: SourceFile) {}

  /** An exported drawing can repeat one feature thousands of times, so that warning is given only at the first. */
  add({ code, at, message, hint }: Pick<SvgFault, "code" | "at" | "message" | "hint">): void {
    const isDifference = code === "svg-drawn-differently";
    const key = isDifference ? message : `${at.span().start} ${message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const diagnostic = diagnose(code, placeOf(this.source, at.span()), message, hint ? { hint } : {});
    this.diagnostics.push(isDifference ? { ...diagnostic, since: SINCE } : diagnostic);
  }

  /** Reports something that a browser would draw otherwise. */
  differs(at: Located, message: string, hint?: string): void {
    this.add({ code: "svg-drawn-differently", at, message, hint });
  }
}
