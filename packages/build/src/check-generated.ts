import { analyse } from "@paxc/analysis";
import type { Project } from "@paxc/cargo";
import { originOfLine } from "@paxc/cartridge";
import { checkDeclarations, originOfGenerated } from "@paxc/check";
import { diagnose, type Diagnostic } from "@paxc/diagnostics";
import type { Memo } from "@paxc/rust";

/** Moves rustc's errors in the generated Rust to what the user wrote. They get here when a macro hid them from the checker. */
export function placeAtOrigins(
  diagnostics: readonly Diagnostic[],
  bindings: string,
  { graph, sources }: Project,
  memo: Memo,
): Diagnostic[] {
  const lines = bindings.split("\n");
  const analysis = analyse({ graph, sources, memo });
  // One type that the engine cannot hold brings dozens of errors, none of which says what to do.
  const causes = diagnostics.some(({ code }) => code === "rustc-error")
    ? checkDeclarations({ graph, sources, memo }, analysis)
    : [];
  if (causes.length > 0) return causes;
  return diagnostics.map((diagnostic) => {
    if (diagnostic.generated?.file !== "~paxc/bindings.rs") return diagnostic;
    const { line, column } = diagnostic.generated;
    const closure = originOfLine(bindings, line);
    if (closure) return failedExpression(closure, diagnostic);
    const name = /^[\w#]*/.exec(lines[line - 1]?.slice(column - 1) ?? "")![0];
    // Each type's part of the bindings opens with its id.
    const opensPart = /^paxc_runtime::\w+! \{$/.test(lines[line - 1] ?? "");
    const typeId = lines
      .slice(0, line + (opensPart ? 1 : 0))
      .map((text) => /\bstatic \w+: .* = "(.*)"/.exec(text)?.[1])
      .findLast(Boolean);
    const place = typeId && originOfGenerated(analysis, sources, typeId, name);
    const { code, message, hint } = diagnostic;
    return place ? diagnose(code, place, message, hint ? { hint } : {}) : diagnostic;
  });
}

function failedExpression(
  { file, line }: { file: string; line: number },
  { message }: Diagnostic,
): Diagnostic {
  const place = { file, line, column: 1, endLine: line, endColumn: 1 };
  return diagnose(
    "expression-not-compiled",
    place,
    `rustc rejects what paxc made of an expression on this line: ${message}`,
    {
      hint: "this is a fault in paxc, not in your project; build with `--expressions interpreted` to go on",
    },
  );
}
