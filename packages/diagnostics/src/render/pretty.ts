import type { Diagnostic } from "../diagnostic.ts";
import type { Place } from "../source.ts";
import { excerptRows, type Mark } from "./excerpt.ts";
import { linesOf } from "./file-lines.ts";
import { painter, printable, withoutColor } from "./style.ts";

export interface FormatOptions {
  /** Gives the text of the files that a diagnostic names. Without it, no source lines are shown. */
  readonly sources?: { read(path: string): string | undefined };
  readonly color?: boolean;
}

function locationOf({ file, line, column }: Place): string {
  return `${printable(file)}:${line}:${column}`;
}

function concernsWholeFile({ line, column, endLine, endColumn }: Place): boolean {
  return line === 1 && column === 1 && endLine === 1 && endColumn === 1;
}

/** Renders a diagnostic for a person, with no line break at its end. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { code, severity, message, hint, related = [], rendered } = diagnostic;
  if (rendered !== undefined) return (options.color ? rendered : withoutColor(rendered)).trimEnd();

  const paint = painter(options.color ?? false);
  const marks: Mark[] = [
    { place: diagnostic, symbol: "^", tone: severity },
    ...related.map((place): Mark => ({ place, symbol: "-", tone: "frame", label: printable(place.message) })),
  ];
  const margin = String(Math.max(...marks.map(({ place }) => place.endLine))).length;
  const framed = (left: string | number, rule: string, text = "") =>
    paint("frame", String(left).padStart(margin) + rule) + (text && ` ${text}`);
  const footnote = (title: string, text: string) =>
    framed("", " =", `${paint("strong", title)}: ${text}`.replaceAll("\n", "\n".padEnd(margin + 10)));

  const output = [paint(severity, `${severity}[${code}]`) + paint("strong", `: ${printable(message)}`)];
  const notes: string[] = [];
  for (const file of new Set(marks.map(({ place }) => place.file))) {
    const inFile = marks.filter(({ place }) => place.file === file);
    const lines = linesOf(file, options.sources);
    const shown = inFile.filter(({ place }) => place.line <= lines.count && !concernsWholeFile(place));
    for (const { place, label } of inFile.filter((mark) => !shown.includes(mark))) {
      if (label !== undefined) notes.push(footnote("note", `${locationOf(place)}: ${label}`));
    }
    if (file === diagnostic.file) output.push(framed("", "-->", locationOf(diagnostic)));
    else if (shown[0]) output.push(framed("", " |"), framed("", ":::", locationOf(shown[0].place)));
    if (shown.length > 0) output.push(framed("", " |"));
    for (const row of excerptRows(lines, shown, paint)) {
      output.push(row === "gap" ? paint("frame", "...") : framed(row.number ?? "", " |", row.text.trimEnd()));
    }
  }
  if (hint !== undefined) notes.push(footnote("hint", printable(hint)));
  if (diagnostic.denied)
    notes.push(footnote("note", `warnings are denied; \`--allow ${code}\` permits this one`));
  if (notes.length > 0 && output.length > 2) output.push(framed("", " |"));
  return [...output, ...notes].join("\n");
}
