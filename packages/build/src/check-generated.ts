import type { Project } from "@paxc/cargo";
import { originOfGenerated } from "@paxc/check";
import type { Diagnostic } from "@paxc/diagnostics";
import { analyse } from "@paxc/manifest";
import type { Memo } from "@paxc/rust";
import { stripVTControlCharacters } from "node:util";

/** Moves rustc's errors in the generated Rust to what the user wrote. They get here when a macro hid them from the checker. */
export function placeAtOrigins(
  diagnostics: readonly Diagnostic[],
  bindings: string,
  { graph, sources }: Project,
  memo: Memo,
): Diagnostic[] {
  const lines = bindings.split("\n");
  const analysis = analyse({ graph, sources, memo });
  return diagnostics.map((diagnostic) => {
    const { rendered = "", ...plain } = diagnostic;
    const [, file, line, column] = /--> (.*):(\d+):(\d+)/.exec(stripVTControlCharacters(rendered)) ?? [];
    if (file !== "~paxc/bindings.rs") return diagnostic;
    const name = /^[\w#]*/.exec(lines[Number(line) - 1]?.slice(Number(column) - 1) ?? "")![0];
    // Each type's part of the bindings opens with its id.
    const opensPart = /^paxc_runtime::\w+! \{$/.test(lines[Number(line) - 1] ?? "");
    const typeId = lines
      .slice(0, Number(line) + (opensPart ? 1 : 0))
      .map((text) => /\bstatic \w+: .* = "(.*)"/.exec(text)?.[1])
      .findLast(Boolean);
    const place = typeId && originOfGenerated(analysis, sources, typeId, name);
    return place ? { ...plain, ...place } : diagnostic;
  });
}
