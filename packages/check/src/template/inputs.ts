import { replacing } from "@paxc/diagnostics";
import { CONTROL_EVENTS, EDITED_PROPERTIES } from "@paxc/pax/language";
import type { Element, Value } from "@paxc/syntax";
import { rustTextOf } from "../components/rust-text.ts";
import type { Context } from "../context.ts";
import { outlineOf, standardTagOf, valueOf } from "../styles/outline.ts";
import { isNamedInRust } from "../styles/styles.ts";
import type { Placed } from "./selectors.ts";

/** Reports `text={query}` on a control whose edits nothing receives, where Rust reads `query` as if it had them. */
export function checkInput({ element, scope }: Placed, context: Context): void {
  const { component, owner, project } = context;
  const control = standardTagOf(element, component) ?? "";
  const property = EDITED_PROPERTIES.get(control);
  const value = property && valueOf(element, property);
  const name = value && wholeNameIn(value);
  if (!name || !context.isWhole || context.loopVariables().has(name) || !scope.lookUp(name)?.declared) return;
  if (!owner.fields.some((field) => field.name === name) || mayBeHeard(element, control, context)) return;
  const id = valueOf(element, "id");
  if (id?.kind === "reference" && isNamedInRust(id.name.text, component, project)) return;
  // A handler that reads it and sets it, as one that toggles does, may be all that is meant to change it.
  const uses = [
    ...rustTextOf(owner.crate, project).matchAll(new RegExp(`\\bself\\s*\\.${name}\\s*\\.(\\w+)`, "g")),
  ].map(([, method]) => method!);
  const isRead = uses.some((method) => /^(?:get|read|clone|local|untyped)$/.test(method));
  const isDriven =
    uses.includes("replace_with") ||
    (control !== "Textbox" && uses.some((method) => /^(?:set|update|ease)/.test(method)));
  if (!isRead || isDriven) return;
  context.report(
    "one-way-input",
    value.span,
    `what the user enters in this \`${control}\` never reaches \`${name}\`, which Rust reads`,
    {
      hint: replacing("bind it both ways:", `bind:${name}`),
    },
  );
}

function wholeNameIn(value: Value): string | undefined {
  if (value.kind === "reference") return value.name.text;
  const inner = value.kind === "braced" ? value.expression : undefined;
  return inner?.kind === "variable" && !inner.global && inner.accessors.length === 0
    ? inner.name.text
    : undefined;
}

/** A control's event also rises to the elements around it, and to its component. */
function mayBeHeard(element: Element, control: string, { component }: Context): boolean {
  const around = outlineOf(component).elements.filter(
    ({ span }) => span.start <= element.span.start && element.span.end <= span.end,
  );
  const settings = component.tree.items.flatMap((item) => (item.kind === "settings" ? item.entries : []));
  return [...around.flatMap(({ attributes }) => attributes), ...settings].some(
    (entry) => entry.kind === "event" && CONTROL_EVENTS.get(entry.name.text) === control,
  );
}
