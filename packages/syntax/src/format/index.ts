import { diagnose, type Diagnostic, hasErrors, placeOf, type SourceFile, type Span } from "@paxc/diagnostics";
import { parse } from "../parse.ts";
import type { Attribute, Template } from "../tree/index.ts";
import { finished } from "./page.ts";
import { formatItems, inOrder } from "./template.ts";
import { ValueFormatter } from "./values.ts";

export interface Formatted {
  /** With no line break at its end. Undefined if the template has errors. */
  readonly text: string | undefined;
  /** The same with the spaces that Pax's formatter leaves at the ends of lines. Such a template counts as formatted. */
  readonly asPaxLeavesIt?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Lays a template out. Its lines end in `\n`, and `range` is as for `parse`. */
export function formatTemplate(source: SourceFile, range?: Span): Formatted {
  const { tree, diagnostics } = parse(source, range);
  if (hasErrors(diagnostics)) return { text: undefined, diagnostics };
  for (const keepsCommas of [false, true]) {
    const page = formatItems(tree.items, new ValueFormatter(source.text, keepsCommas));
    const text = finished(page);
    // White space matters in corners of Pax's grammar, so the result is read back.
    const again = parse(`${text}\n`);
    if (!hasErrors(again.diagnostics) && meaningOf(again.tree) === meaningOf(tree)) {
      return { text, asPaxLeavesIt: finished(page, { withStraySpaces: true }), diagnostics: [] };
    }
  }
  const message = "this template would be read differently if it were formatted";
  const start = { start: tree.span.start, end: tree.span.start };
  return { text: undefined, diagnostics: [diagnose("cannot-format", placeOf(source, start), message)] };
}

const LAYOUT = new Set(["span", "openingTag", "withoutComma"]);

function meaningOf(tree: Template): string {
  return JSON.stringify(tree, (key, value: unknown) =>
    LAYOUT.has(key) ? undefined : key === "attributes" ? inOrder(value as Attribute[]) : value,
  );
}
