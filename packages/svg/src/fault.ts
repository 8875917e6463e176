import { type Code, diagnose, type Diagnostic, placeOf, type SourceFile, type Span } from "@paxc/diagnostics";

/** An element or attribute. Its span is worked out only when a fault needs it. */
export interface Located {
  span(): Span;
}

/** Ends the reading of one shape. */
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

export function diagnoseFault(source: SourceFile, { code, at, message, hint }: SvgFault): Diagnostic {
  return diagnose(code, placeOf(source, at.span()), message, hint === undefined ? {} : { hint });
}
