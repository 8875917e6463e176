import { catalogue, type CatalogueEntry } from "@paxc/diagnostics";
import { MAX_NESTING, MAX_OPERATOR_DEPTH } from "@paxc/syntax";
import { format, resolveConfig } from "prettier";

export const DIAGNOSTICS_PAGE = new URL("../docs/diagnostics.md", import.meta.url);

const INTRODUCTION = `<!-- Made from packages/diagnostics/src/catalogue by \`npm run docs:diagnostics\`. -->

# Diagnostics

\`paxc check\` reports the mistakes in a project's templates without compiling Rust, and every build runs the same checks.
\`paxc explain CODE\` prints an entry of this page.

An **error** cannot be built, by paxc or by rustc. A mistake that pax-cli builds is a **warning**, even one that crashes the
app, so an existing project keeps building. Where a macro or a hand-written conversion hides a type, the checker says
nothing. It checks the components that the app uses, in the project's crates; in a library, all of them.

## Fixes

Many diagnostics carry their fixes, which an [editor](editors.md) offers. \`paxc check --fix\` applies those that are certain,
such as the steps [from Pax 0.38](from-pax-0.38.md), and then reports what is left. A guess at a misspelt name is never
certain. Files keep their encoding, byte-order mark and line ends, and downloaded crates are not changed. Under Nx, run
\`nx check shop --fix --skip-nx-cache\`, since a result that is replayed from the cache changes no file.

With \`--format json\`, a diagnostic's \`fixes\` lists the alternatives, the likeliest first. Each has a \`title\`, \`isCertain\`
and \`edits\`. An edit has a place, in the same fields as a diagnostic, and the \`text\` that replaces what stands there.

## Allowing a warning

| Where | How |
| --- | --- |
| One command | \`--allow unknown-name\` |
| One project | \`allow = ["unknown-name"]\` under \`[package.metadata.paxc]\` |
| One line | \`// paxc-allow: unknown-name\` at its end, or on the line above. Above a tag, it covers all the attributes. |

\`--deny-warnings\`, or \`deny-warnings = true\` in that table, makes the remaining warnings fail.

## Files and limits

A template may be UTF-8, with or without a byte-order mark, or UTF-16 with one, and may have any line ends. Unlike Pax, paxc takes a last \`//\` comment that has no line break. Rust files
are UTF-8, as rustc needs.

| Limit | Value |
| --- | --- |
| A template | 4 million characters |
| Any source file | 32 MB |
| Elements, blocks and brackets inside one another | ${MAX_NESTING} |
| Operators in one chain | ${MAX_OPERATOR_DEPTH} |
`;

/** The text of docs/diagnostics.md. */
export async function diagnosticsPage(): Promise<string> {
  const entries = Object.entries<CatalogueEntry>(catalogue).sort(([a], [b]) => (a < b ? -1 : 1));
  const section = (title: string, wanted: string) => [
    `## ${title}`,
    ...entries
      .filter(([, { severity }]) => severity === wanted)
      .map(
        ([code, { summary, explanation, since }]) =>
          `### ${code}\n\n${summary.replace(/\.?$/, ".")} ${explanation}${since ? ` It belongs to [edition ${since}](cli.md#options) of the checks.` : ""}`,
      ),
  ];
  const text = [INTRODUCTION, ...section("Warnings", "warning"), ...section("Errors", "error")].join("\n\n");
  return format(text, {
    ...(await resolveConfig(DIAGNOSTICS_PAGE)),
    parser: "markdown",
    proseWrap: "always",
  });
}
