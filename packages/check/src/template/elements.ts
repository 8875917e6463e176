import type { PaxType } from "@paxc/analysis";
import { STD_CRATE } from "@paxc/pax";
import type { Attribute, Element } from "@paxc/syntax";
import { ROUTER_TAG, THEME_IMPORTER } from "@paxc/pax/language";
import { checkDistinct } from "../expressions/objects.ts";
import { checkBinding } from "./bindings.ts";
import { checkEvent } from "./events.ts";
import { checkInput } from "./inputs.ts";
import { checkProperty } from "./properties.ts";
import { checkRouter, isRouteSetting, scopeOfRoute } from "./routes.ts";
import { checkClass, checkId } from "./selector-attributes.ts";
import type { Placed } from "./selectors.ts";
import { checkChildrenAreShown } from "./slots.ts";
import { checkNodes, type Surroundings } from "./template.ts";
import { checkTransition } from "./timelines.ts";

export function checkElement(element: Element, around: Surroundings): void {
  const { context } = around;
  const children = element.children ?? [];
  if (element.name.text === ROUTER_TAG) {
    checkRouter(element, context);
    return checkNodes(children, { ...around, isInRouter: true });
  }
  const type = componentOf(element, around);
  const scope = scopeOfRoute(element, type, around);
  const placed: Placed = { element, type, scope };
  checkDistinct(
    context,
    element.attributes.filter(({ kind }) => kind !== "event"),
  );
  for (const attribute of element.attributes) {
    context.within(attribute.span, () => checkAttribute(attribute, placed, around));
  }
  checkInput(placed, context);
  context.elements.importsThemes ||= importsThemes(type);
  if (type) {
    context.project.addUse(type, {
      scope,
      ...(around.isInThemeImport && { styles: context.elements }),
    });
    checkChildrenAreShown(element, type, context);
  }
  checkNodes(children, { context, scope, isInThemeImport: around.isInThemeImport || importsThemes(type) });
}

function componentOf({ name }: Element, { context }: Surroundings): PaxType | undefined {
  const type = context.component.tags.get(name.text);
  if (type?.role.kind !== "struct" && type?.role.kind !== "enum") return type;
  const { project } = context;
  context.report("not-a-component", name.span, `\`${type.name}\` has no template, so it is not a component`, {
    hint: type.role.kind === "struct" ? 'give it one with `#[file("…")]` or `#[inlined(…)]`' : undefined,
    related: [project.note(project.rust.declaredOf(type).declaration, `\`${type.name}\` is declared here`)],
  });
  return undefined;
}

const importsThemes = (type: PaxType | undefined) =>
  type?.name === THEME_IMPORTER && type.crate.libName === STD_CRATE;

function checkAttribute(attribute: Attribute, placed: Placed, { context }: Surroundings): void {
  switch (attribute.kind) {
    case "property":
      if (attribute.name.text === "id") return checkId(attribute.value, placed, context);
      if (attribute.name.text === "class") return checkClass(attribute.value, placed, context);
      if (isRouteSetting(attribute.name.text, placed.type)) return;
      return checkProperty(attribute, { certain: [placed], possible: [] }, { context, scope: placed.scope });
    case "bind":
      return checkBinding(attribute, placed, context);
    case "event":
      return checkEvent(attribute, placed, context);
    case "transition":
      return checkTransition(attribute, placed, context);
  }
}
