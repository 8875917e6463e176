import type { Diagnostic, Span } from "@paxc/diagnostics";
import type { ComponentTemplate, ExpressionInfo, SettingsBlockElement, TimelineDefinition } from "@paxc/pax";
import { checkAppearance } from "./appearance.ts";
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
}

export function lowerTemplate(input: TemplateInput): LoweredTemplate {
  const lowering = new Lowering(input);
  const template = lowerNodes(lowering);
  const settings = lowerSettings(lowering);
  const timelines = lowerTimelines(lowering);
  checkAppearance(lowering, template, settings);
  return {
    template,
    settings,
    timelines,
    diagnostics: lowering.diagnostics,
    expressions: lowering.expressions,
  };
}
