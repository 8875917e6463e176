import { UsageError } from "@paxc/diagnostics";

const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;
const QUOTING = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;

/** Splits at spaces, with a shell's quotes and backslashes. Nothing is expanded. */
export function splitWords(text: string): string[] {
  if (text.replace(WORD, "").trim() !== "") throw new UsageError("a quote or escape is left open");
  return (text.match(WORD) ?? []).map((word) =>
    word.replace(
      QUOTING,
      (_, escaped, single, double) => escaped ?? single ?? double.replace(/\\(["\\])/g, "$1"),
    ),
  );
}
