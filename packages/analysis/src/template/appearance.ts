import type { Span } from "@paxc/diagnostics";
import type {
  ComponentTemplate,
  PaxValue,
  PropertyDefinition,
  SettingElement,
  SettingsBlockElement,
  TemplateNodeDefinition,
  Token,
  ValueDefinition,
} from "@paxc/pax";
import { checkConstantLayer, LAYER_FIELDS, type LayerType, SHAPE_ID } from "@paxc/pax/language";
import type { Lowering } from "./lowering.ts";
import { staticValueOf, type StaticValue } from "./static-value.ts";

const LAYER_TYPE = /::(Stroke|Fill)(?:>|$)/;

/** Pax refuses to build a fill or a stroke that it can already see is wrong, in a tag or in a rule that matches one. */
export function checkAppearance(
  lowering: Lowering,
  template: ComponentTemplate,
  settings: SettingsBlockElement[],
): void {
  const rules = rulesBySelector(settings, new Map());
  const checkedRules = new Set<string>();
  for (const node of Object.values(template.nodes)) {
    const properties = lowering.properties.get(node);
    if (!properties) continue;
    const type = node.type_id._type_id;
    const selectors = selectorsOf(node).filter((selector) => !checkedRules.has(type + selector));
    for (const selector of selectors) checkedRules.add(type + selector);
    for (const element of [
      ...(node.settings ?? []),
      ...selectors.flatMap((selector) => rules.get(selector) ?? []),
    ]) {
      if ("Setting" in element) checkSetting(lowering, type, properties, ...element.Setting);
    }
  }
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
  lowering: Lowering,
  type: string,
  properties: readonly PropertyDefinition[],
  key: Token,
  value: ValueDefinition,
): void {
  const name = key.token_value;
  const keySpan = lowering.origins.get(key)!;
  if (name === "material" && SHAPE_ID.test(type)) {
    lowering.report(
      "invalid-appearance",
      keySpan,
      "`material` belongs to a layer, not to the shape",
      "write `fill={paint: …, material: …}`",
    );
    return;
  }
  const propertyType = properties.find((property) => property.name === name)?.type_id._type_id;
  const expected = propertyType && (LAYER_TYPE.exec(propertyType)?.[1] as LayerType | undefined);
  if (!expected) return;
  checkStack(staticValueOf(lowering, value, keySpan), expected, (span, problem, hint) =>
    lowering.report("invalid-appearance", span, `\`${name}\` cannot take this: ${problem}`, hint),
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
      const problem = checkConstantLayer(expected, layer.value);
      if (problem) refuse(layer.span, problem, hintFor(layer.value));
      return;
    }
    case "object": {
      if (layer.type && layer.type !== expected)
        return refuse(layer.span, `expected a \`${expected}\`, found a \`${layer.type}\``);
      const checks = LAYER_FIELDS[expected];
      for (const { name, span, value } of layer.fields) {
        if (!Object.hasOwn(checks, name)) {
          refuse(
            span,
            `there is no field \`${name}\``,
            `a \`${expected}\` has \`${Object.keys(checks).join("`, `")}\``,
          );
        } else if (value.kind === "constant") {
          const problem = checks[name]!(value.value);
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
