import type { Diagnostic, Span } from "@paxc/diagnostics";
import type {
  ComponentTemplate,
  ExpressionInfo,
  PropertyDefinition,
  SettingsBlockElement,
  TemplateNodeDefinition,
  TimelineDefinition,
  Token,
  ValueDefinition,
} from "@paxc/pax";
import { Lowering, type TemplateInput } from "./lowering.ts";
import { lowerNodes } from "./nodes.ts";
import { lowerSettings } from "./settings.ts";
import { lowerTimelines } from "./timelines.ts";

export type { ResolvedTag, TemplateInput } from "./lowering.ts";
export { tagsOf } from "./tags.ts";

/** The parts of a `ComponentDefinition` that its template gives. */
export interface LoweredTemplate {
  readonly template: ComponentTemplate;
  /** Without the implicit lifecycle handlers, which come from the Rust side. */
  readonly settings: SettingsBlockElement[];
  readonly timelines: TimelineDefinition[];
  /** While one is an error, the other parts hold placeholders and must not be built. */
  readonly diagnostics: Diagnostic[];
  readonly expressions: ReadonlyMap<ExpressionInfo, Span>;
  /** Where its names and values were written. */
  readonly origins: ReadonlyMap<Token | ValueDefinition, Span>;
  /** The properties of each element whose type is in the type table. */
  readonly properties: ReadonlyMap<TemplateNodeDefinition, readonly PropertyDefinition[]>;
}

export function lowerTemplate(input: TemplateInput): LoweredTemplate {
  const lowering = new Lowering(input);
  const template = lowerNodes(lowering);
  const settings = lowerSettings(lowering);
  const timelines = lowerTimelines(lowering);
  return {
    template,
    settings,
    timelines,
    diagnostics: lowering.diagnostics,
    expressions: lowering.expressions,
    origins: lowering.origins,
    properties: lowering.properties,
  };
}
