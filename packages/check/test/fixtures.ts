// Reads fixtures/*.txt. A fixture starts with `== title`, and is the base project with its lines as src/lib.pax.
// `-- path` starts another file, and `++ path` adds to one. `«code: text»` marks where a diagnostic is expected.
import type { Diagnostic } from "@paxc/diagnostics";
import { readdirSync, readFileSync } from "node:fs";

export interface Fixture {
  readonly title: string;
  readonly sections: readonly { readonly path: string; readonly adds: boolean; readonly text: string }[];
}

export interface Marked {
  readonly files: Record<string, string>;
  /** `file:line:column code`, then the marked text. */
  readonly expected: string[];
}

const FOLDER = new URL("fixtures/", import.meta.url);
const MARK = /«([a-z-]+): (.*?)»/s;

export const fixtures: Fixture[] = readdirSync(FOLDER).flatMap((name) =>
  readFileSync(new URL(name, FOLDER), "utf8")
    .split(/^== /m)
    .slice(1)
    .map((text) => {
      const [title, ...lines] = text.split("\n");
      const parts = ["--", "src/lib.pax", ...lines.join("\n").split(/^(--|\+\+) (\S+)\n/m)];
      const sections = Array.from({ length: parts.length / 3 }, (_, at) => ({
        adds: parts[at * 3] === "++",
        path: parts[at * 3 + 1]!,
        text: parts[at * 3 + 2]!,
      }));
      return {
        title: `${name.replace(".txt", "")}: ${title}`,
        sections: sections.filter(({ text }) => text),
      };
    }),
);

export const markedCodes = new Set(
  fixtures.flatMap(({ sections }) => sections.flatMap(({ text }) => text.match(/(?<=«)[a-z-]+/g) ?? [])),
);

export function unmark({ sections }: Fixture, readBase: (path: string) => string): Marked {
  const files: Record<string, string> = {};
  const expected: string[] = [];
  for (const section of sections) {
    let text = (section.adds ? readBase(section.path) : "") + section.text;
    for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
      const before = text.slice(0, mark.index).split("\n");
      expected.push(
        `${section.path}:${before.length}:${[...before.at(-1)!].length + 1} ${mark[1]} ${mark[2]}`,
      );
      text = text.replace(MARK, "$2");
    }
    files[section.path] = text;
  }
  return { files, expected: expected.sort() };
}

/** Diagnostics in the form of {@link Marked.expected}. */
export function marksOf(diagnostics: readonly Diagnostic[], read: (path: string) => string): string[] {
  return diagnostics.map((diagnostic) => markOf(diagnostic, read(diagnostic.file))).sort();
}

function markOf({ file, line, column, endLine, endColumn, code }: Diagnostic, text: string): string {
  const lines = text
    .split("\n")
    .slice(line - 1, endLine)
    .map((characters) => [...characters]);
  lines.at(-1)!.splice(endColumn - 1);
  lines[0]!.splice(0, column - 1);
  return `${file}:${line}:${column} ${code} ${lines.map((characters) => characters.join("")).join("\n")}`;
}
