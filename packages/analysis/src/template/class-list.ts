import { offering, type Hint } from "@paxc/diagnostics";
import type { Element } from "@paxc/syntax";
import type { Lowering } from "./lowering.ts";

const HINT = 'write one list: `class=["a", "b"]`';

/** For an element that gives `class` several times, as older versions of Pax had it. */
export function oneClassList(lowering: Lowering, element: Element): Hint {
  const given = element.attributes.filter(({ name }) => name.text === "class");
  const values = given.flatMap((attribute) => (attribute.kind === "property" ? [attribute.value] : []));
  const names = values.flatMap((value) => (value.kind === "list" ? value.items : [value]));
  // A class that the parser could not read is not among the attributes, and would lose its turn in the list.
  const written = lowering.textOf(element.openingTag).match(/\bclass\s*=/g) ?? [];
  if (values.length !== written.length || names.some(({ kind }) => kind !== "string")) return HINT;
  const list = `[${names.map(({ span }) => lowering.textOf(span)).join(", ")}]`;
  const removals = given.slice(1).map(({ span }) => {
    const before = lowering.textOf({ start: element.openingTag.start, end: span.start });
    return { span: { ...span, start: element.openingTag.start + before.trimEnd().length }, text: "" };
  });
  const edits = [{ span: values[0]!.span, text: list }, ...removals];
  return offering(HINT, { title: `Change to \`class=${list}\``, isCertain: true, edits });
}
