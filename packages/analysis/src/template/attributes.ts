import type {
  SettingElement,
  TemplateNodeDefinition,
  TemplateNodeSelectorInfo,
  Token,
  ValueDefinition,
} from "@paxc/pax";
import type { Attribute, Element } from "@paxc/syntax";
import { oneClassList } from "./class-list.ts";
import type { Lowering } from "./lowering.ts";
import { lowerTransitionTimeline } from "./timelines.ts";
import { lowerValue } from "./values.ts";

/** `class` moves into the selector's info. `id` is copied there, if it is a bare name. */
export function lowerAttributes(
  lowering: Lowering,
  element: Element,
): Pick<TemplateNodeDefinition, "settings" | "selector_info"> {
  const settings: SettingElement[] = [];
  const info: TemplateNodeSelectorInfo = {
    source_location: lowering.location(element.openingTag),
    id: null,
    class_binding: null,
  };
  for (const attribute of element.attributes) {
    const [key, value] = lowerAttribute(lowering, attribute);
    const { text, span } = attribute.name;
    if (text === "class") {
      if (info.class_binding)
        lowering.report(
          "invalid-selector-attribute",
          span,
          "`class` is given twice",
          oneClassList(lowering, element),
        );
      info.class_binding = value;
      continue;
    }
    if (text === "id" && attribute.kind === "property" && attribute.value.kind === "reference") {
      if (info.id)
        lowering.report(
          "invalid-selector-attribute",
          span,
          "`id` is given twice",
          "an element has one `id`; a `class` can be shared",
        );
      info.id = { token_value: attribute.value.name.text, token_location: lowering.location(span) };
    }
    settings.push({ Setting: [key, value] });
  }
  return { settings: settings.length > 0 ? settings : null, selector_info: info };
}

function lowerAttribute(lowering: Lowering, attribute: Attribute): [Token, ValueDefinition] {
  switch (attribute.kind) {
    case "property":
      return [lowering.token(attribute.name), lowerValue(lowering, attribute.value)];
    case "bind":
      return [
        lowering.token(attribute.name),
        { DoubleBinding: { name: lowering.textOf(attribute.target.span) } },
      ];
    case "event":
      return [
        lowering.token(attribute.name),
        { EventBindingTarget: { name: lowering.textOf(attribute.handler.span) } },
      ];
    case "transition": {
      // Unlike an event's, this token's place includes the `@`.
      const span = { start: attribute.span.start, end: attribute.name.span.end };
      const { timeline } = attribute;
      return [
        lowering.token({ text: lowering.textOf(span).slice(1), span }),
        timeline.kind === "reference"
          ? { Identifier: { name: timeline.name.text } }
          : { Block: lowerTransitionTimeline(lowering, timeline) },
      ];
    }
  }
}
