// A manifest does not say where its expressions were written, so that travels beside it.
import { placeOf } from "@paxc/diagnostics";
import type { Analysis } from "./analysis.ts";
import type { ExpressionInfo, PaxManifest } from "@paxc/pax";

export interface ExpressionOrigin {
  readonly file: string;
  readonly line: number;
  /** As written, on one line. */
  readonly text: string;
}

/** In an order that a round trip through JSON keeps. */
export function expressionsIn({ components }: PaxManifest): ExpressionInfo[] {
  const found: ExpressionInfo[] = [];
  const search = (part: unknown): void => {
    if (typeof part !== "object" || part === null) return;
    if ("dependencies" in part) found.push(part as ExpressionInfo);
    else for (const inner of Object.values(part)) search(inner);
  };
  search(components);
  return found;
}

/** One for each of {@link expressionsIn}. */
export function originsOf(manifest: PaxManifest, { expressions }: Analysis): ExpressionOrigin[] {
  return expressionsIn(manifest).map((info) => {
    const { source, span } = expressions.get(info)!;
    const text = source.text.slice(span.start, span.end).replace(/\s+/g, " ").trim();
    return { file: source.path, line: placeOf(source, span).line, text };
  });
}
