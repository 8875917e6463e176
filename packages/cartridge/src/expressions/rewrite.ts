// Finds each expression of a component, with the names that it can read, and puts its compiled form there.
import { loopItemOf } from "@paxc/check";
import type * as Model from "@paxc/pax";
import { numberOf } from "@paxc/pax/language";
import type { ExpressionCompiler, Position } from "./compile-expression.ts";
import type { Names } from "./inputs.ts";

type Value = Model.ValueDefinition;

const LAYER_STACKS = ["fill", "stroke"];
/** The engine reads these from the form in which they were written. */
const READ_AS_WRITTEN = ["id", "in", "out"];

const byEngine = ({ names }: Position): Position => ({ names, caller: "engine" });

export class Rewriter {
  readonly #compiler: ExpressionCompiler;

  constructor(compiler: ExpressionCompiler) {
    this.#compiler = compiler;
  }

  component(definition: Model.ComponentDefinition, names: Names): Model.ComponentDefinition {
    const { template, settings, timelines } = definition;
    return {
      ...definition,
      template: template && this.#template(template, names),
      settings: settings && this.#rules(settings, { names, caller: "either" }),
      timelines: timelines.map((timeline) => this.#timeline(timeline, { names, caller: "engine" })),
    };
  }

  #template(template: Model.ComponentTemplate, outermost: Names): Model.ComponentTemplate {
    const nodes = { ...template.nodes };
    const visit = (id: Model.TemplateNodeId, names: Names): void => {
      const { control_flow_settings: flow, settings, selector_info: selectors } = nodes[id]!;
      const position: Position = { names, caller: "bindings" };
      const inside = flow ? this.#namesIn(flow, names) : names;
      const classes = selectors.class_binding;
      nodes[id] = {
        ...nodes[id]!,
        control_flow_settings: flow && this.#flow(flow, position, inside),
        settings: settings && this.#settings(settings, position),
        selector_info: isKind(classes, "Expression")
          ? {
              ...selectors,
              class_binding: { Expression: this.#compiler.compile(classes.Expression, byEngine(position)) },
            }
          : selectors,
      };
      for (const child of template.children[id] ?? []) visit(child, inside);
    };
    for (const id of template.root) visit(id, outermost);
    return { ...template, nodes };
  }

  #namesIn(flow: Model.ControlFlowSettingsDefinition, names: Names): Names {
    const { repeat_predicate_definition: variables, repeat_source_expression: source } = flow;
    if (!variables || !source) return names;
    const [item, index] = "ElemId" in variables ? [variables.ElemId] : variables.ElemIdIndexId;
    const type = loopItemOf(this.#compiler.typeOf(source, names));
    return (name) => (name === item ? type : name === index ? numberOf("usize") : names(name));
  }

  #flow(
    flow: Model.ControlFlowSettingsDefinition,
    position: Position,
    inside: Names,
  ): Model.ControlFlowSettingsDefinition {
    return {
      ...flow,
      // A copy of the first branch's, which the engine has no use for.
      condition_expression: null,
      conditional_branches: flow.conditional_branches.map((branch) => ({
        ...branch,
        condition_expression: this.#optional(branch.condition_expression, position),
      })),
      slot_index_expression: this.#optional(flow.slot_index_expression, position),
      repeat_source_expression: this.#optional(flow.repeat_source_expression, position),
      repeat_key_expression: this.#optional(flow.repeat_key_expression, { names: inside, caller: "engine" }),
    };
  }

  #optional(info: Model.ExpressionInfo | null, position: Position): Model.ExpressionInfo | null {
    return info && this.#compiler.compile(info, position);
  }

  #rules(rules: readonly Model.SettingsBlockElement[], position: Position): Model.SettingsBlockElement[] {
    return rules.map((rule) => {
      if ("SelectorBlock" in rule) {
        const [selector, block] = rule.SelectorBlock;
        return {
          SelectorBlock: [selector, { ...block, elements: this.#settings(block.elements, position) }],
        };
      }
      if (!("Conditional" in rule)) return rule;
      const branches = rule.Conditional.branches.map(({ condition_expression, elements }) => ({
        condition_expression: this.#optional(condition_expression, byEngine(position)),
        elements: this.#rules(elements, position),
      }));
      return { Conditional: { branches } };
    });
  }

  #settings(settings: readonly Model.SettingElement[], position: Position): Model.SettingElement[] {
    return mapSettings(settings, (name, value) => {
      if (!READ_AS_WRITTEN.includes(name))
        return this.#value(value, { ...position, isLayer: LAYER_STACKS.includes(name) });
      if (!isKind(value, "Block")) return this.#asWritten(value);
      const elements = mapSettings(value.Block.elements, (_, part) =>
        isKind(part, "Timeline") ? this.#value(part, position) : this.#asWritten(part),
      );
      return { Block: { ...value.Block, elements } };
    });
  }

  #asWritten<Written extends Value | null>(value: Written): Written {
    if (isKind(value, "Expression"))
      this.#compiler.leave(value.Expression, "the engine reads its form, and not just its value");
    return value;
  }

  #value(value: Value, position: Position): Value {
    if (value === "Undefined") return value;
    if ("Expression" in value) return this.#compiler.compileValue(value.Expression, position);
    if ("Identifier" in value) return this.#compiler.compileName(value.Identifier.name, position);
    if ("Timeline" in value) return { Timeline: this.#track(value.Timeline, byEngine(position)) };
    if ("Gradient" in value) return { Gradient: this.#gradient(value.Gradient, byEngine(position)) };
    if ("List" in value)
      return { List: value.List.map((item) => this.#value(item, { ...position, caller: "engine" })) };
    if (!("Block" in value)) return value;
    // A block is built field by field, unless it is a layer or the item of a list.
    const caller = position.caller === "engine" && !position.isLayer ? "engine" : "either";
    const elements = mapSettings(value.Block.elements, (_, field) =>
      this.#value(field, { names: position.names, caller }),
    );
    return { Block: { ...value.Block, elements } };
  }

  #gradient({ shape, elements }: Model.GradientDefinition, position: Position): Model.GradientDefinition {
    const [kind, parts] = Object.entries(shape)[0] as [string, Record<string, Value | null>];
    const changed = Object.entries(parts).map(([name, part]) => [name, part && this.#value(part, position)]);
    return {
      shape: { [kind]: Object.fromEntries(changed) } as Model.GradientShapeDefinition,
      elements: elements.map((it) =>
        "Stop" in it ? { Stop: { ...it.Stop, color: this.#value(it.Stop.color, position) } } : it,
      ),
    };
  }

  #track(track: Model.TimelineTrackDefinition, position: Position): Model.TimelineTrackDefinition {
    return {
      ...track,
      duration: this.#asWritten(track.duration),
      playhead: track.playhead && this.#value(track.playhead, position),
      starting_value: track.starting_value && this.#value(track.starting_value, position),
      elements: track.elements.map((it) =>
        "Keyframe" in it
          ? { Keyframe: { ...it.Keyframe, value: this.#value(it.Keyframe.value, position) } }
          : it,
      ),
    };
  }

  #timeline(timeline: Model.TimelineDefinition, position: Position): Model.TimelineDefinition {
    const elements = timeline.elements.map((element): Model.TimelineBlockElement => {
      if (!("SelectorBlock" in element)) return element;
      const [target, block] = element.SelectorBlock;
      const tracks = block.elements.map((it): Model.TimelineSelectorElement =>
        "Track" in it ? { Track: [it.Track[0], this.#track(it.Track[1], position)] } : it,
      );
      return { SelectorBlock: [target, { elements: tracks }] };
    });
    const playhead = timeline.playhead && this.#value(timeline.playhead, position);
    return { ...timeline, elements, playhead, duration: this.#asWritten(timeline.duration) };
  }
}

function mapSettings(
  settings: readonly Model.SettingElement[],
  change: (name: string, value: Value) => Value,
): Model.SettingElement[] {
  return settings.map((it) =>
    "Setting" in it ? { Setting: [it.Setting[0], change(it.Setting[0].token_value, it.Setting[1])] } : it,
  );
}

function isKind<Kind extends string>(
  value: Value | null,
  kind: Kind,
): value is Extract<Value, Record<Kind, unknown>> {
  return typeof value === "object" && value !== null && kind in value;
}
