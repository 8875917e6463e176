import type { SettingsEntry } from "@paxc/syntax";
import type { SettingsBlockElement } from "@paxc/pax";
import { lowerExpression } from "./expressions.ts";
import type { Lowering } from "./lowering.ts";
import { lowerBlock, lowerComment } from "./values.ts";

/** Several `@settings` blocks are read as one. */
export function lowerSettings(lowering: Lowering): SettingsBlockElement[] {
  return lowering.input.tree.items.flatMap((item) =>
    item.kind === "settings" ? item.entries.map((entry) => lowerEntry(lowering, entry)) : [],
  );
}

function lowerEntry(lowering: Lowering, entry: SettingsEntry): SettingsBlockElement {
  switch (entry.kind) {
    case "comment":
      return lowerComment(lowering, entry);
    case "event": {
      const [event, target] = [lowering.token(entry.name), lowering.token(entry.handler.name)];
      return entry.name.text === "in" || entry.name.text === "out"
        ? { Transition: [event, target] }
        : { Handler: [event, [target]] };
    }
    case "rule": {
      const { selector, body } = entry;
      for (const setting of body.entries) {
        if (setting.kind === "setting" && setting.name.text === "class") {
          lowering.report(
            "invalid-selector-attribute",
            setting.name.span,
            "settings cannot set `class`",
            "give it in the element's tag",
          );
        }
      }
      return {
        SelectorBlock: [
          lowering.token({ text: selector.sigil + selector.name.text, span: selector.span }),
          lowerBlock(lowering, body),
        ],
      };
    }
    case "settings-if": {
      const branches = entry.branches.map(({ condition, body }) => ({
        condition_expression: condition && lowerExpression(lowering, condition),
        elements: body.map((inner) => lowerEntry(lowering, inner)),
      }));
      return { Conditional: { branches } };
    }
  }
}
