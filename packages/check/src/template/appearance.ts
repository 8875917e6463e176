import type { LoweredTemplate } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import type {
  PaxValue,
  PropertyDefinition,
  SettingElement,
  SettingsBlockElement,
  TemplateNodeDefinition,
  Token,
  ValueDefinition,
} from "@paxc/pax";
import { API_TYPES, constantProblem, layerProblem, type LayerType, SHAPE_ID } from "@paxc/pax/language";
import { staticValueOf, type StaticValue } from "./static-value.ts";

const LAYER_TYPE = /::(Stroke|Fill)(?:>|$)/;

/** A fill or a stroke that Pax will not build. */
export interface Refusal {
  readonly span: Span;
  readonly message: string;
  readonly hint: string | undefined;
}

/**
 * Pax refuses a fill or a stroke that it can already see is wrong, in a tag or in a rule that matches one. How much
 * it sees depends on the manifest's form of the value, so this reads that and not the syntax tree.
 */
export function refusalsIn(lowered: LoweredTemplate): Refusal[] {
  const { template, settings } = lowered;
  const refusals: Refusal[] = [];
  const rules = rulesBySelector(settings, new Map());
  const checkedRules = new Set<string>();
  for (const node of Object.values(template.nodes)) {
    const properties = lowered.properties.get(node);
    if (!properties) continue;
    const type = node.type_id._type_id;
    const selectors = selectorsOf(node).filter((selector) => !checkedRules.has(type + selector));
    for (const selector of selectors) checkedRules.add(type + selector);
    for (const element of [
      ...(node.settings ?? []),
      ...selectors.flatMap((selector) => rules.get(selector) ?? []),
    ]) {
      if ("Setting" in element)
        checkSetting(lowered, type, properties, ...element.Setting, (span, message, hint) =>
          refusals.push({ span, message, hint }),
        );
    }
  }
  return refusals;
}

function rulesBySelector(
  settings: SettingsBlockElement[],
  rules: Map<string, SettingElement[]>,
): Map<string, SettingElement[]> {
  for (const element of settings) {
    if ("SelectorBlock" in element) {
      const [{ token_value: selector }, { elements }] = element.SelectorBlock;
      rules.set(selector, [...(rules.get(selector) ?? []), ...elements]);
    } else if ("Conditional" in element) {
      for (const branch of element.Conditional.branches) rulesBySelector(branch.elements, rules);
    }
  }
  return rules;
}

function selectorsOf({ selector_info: { id, class_binding: classes } }: TemplateNodeDefinition): string[] {
  const constant =
    classes && classes !== "Undefined" && "LiteralValue" in classes ? classes.LiteralValue : null;
  const names = !constant ? [] : "Vec" in constant ? constant.Vec : [constant];
  return [
    ...(id ? [`#${id.token_value}`] : []),
    ...names.flatMap((name) => ("String" in name ? [`.${name.String}`] : [])),
  ];
}

function checkSetting(
  lowered: LoweredTemplate,
  type: string,
  properties: readonly PropertyDefinition[],
  key: Token,
  value: ValueDefinition,
  refuse: Refuse,
): void {
  const name = key.token_value;
  const keySpan = lowered.origins.get(key)!;
  if (name === "material" && SHAPE_ID.test(type)) {
    refuse(
      keySpan,
      "`material` belongs to a layer, not to the shape",
      "write `fill={paint: …, material: …}`",
    );
    return;
  }
  const propertyType = properties.find((property) => property.name === name)?.type_id._type_id;
  const expected = propertyType && (LAYER_TYPE.exec(propertyType)?.[1] as LayerType | undefined);
  if (!expected) return;
  checkStack(staticValueOf(lowered, value, keySpan), expected, (span, problem, hint) =>
    refuse(span, `\`${name}\` cannot take this: ${problem}`, hint),
  );
}

type Refuse = (span: Span, problem: string, hint?: string) => void;

function checkStack(stack: StaticValue, expected: LayerType, refuse: Refuse): void {
  const layers: StaticValue[] =
    stack.kind === "list"
      ? stack.items
      : stack.kind === "constant" && "Vec" in stack.value
        ? stack.value.Vec.map((value) => ({ ...stack, value }))
        : [stack];
  for (const layer of layers) checkLayer(layer, expected, refuse);
}

function checkLayer(layer: StaticValue, expected: LayerType, refuse: Refuse): void {
  switch (layer.kind) {
    case "unknown":
      return;
    case "list":
      return refuse(layer.span, "a list of layers cannot hold another list");
    case "keyframes":
      return layer.items.forEach((item) => checkStack(item, expected, refuse));
    case "constant": {
      const problem = layerProblem(layer.value, expected);
      if (problem) refuse(layer.span, problem, hintFor(layer.value));
      return;
    }
    case "object": {
      if (layer.type && layer.type !== expected)
        return refuse(layer.span, `expected a \`${expected}\`, found a \`${layer.type}\``);
      const members = API_TYPES.get(expected)!.fields!();
      for (const { name, span, value } of layer.fields) {
        const member = members.get(name);
        if (!member) {
          refuse(
            span,
            `there is no field \`${name}\``,
            `a \`${expected}\` has \`${[...members.keys()].join("`, `")}\``,
          );
        } else if (value.kind === "constant") {
          const problem = constantProblem(value.value, member.type);
          if (problem) refuse(value.span, problem);
        }
      }
    }
  }
}

function hintFor(value: PaxValue): string | undefined {
  if ("String" in value) return "a colour is a name such as `TEAL`, or `rgb(18, 52, 86)`";
  if ("Option" in value) return "`[]` is no layer at all";
  if ("Object" in value && value.Object.some(([name]) => name === "color"))
    return "a layer's colour is its `paint`";
  return undefined;
}
