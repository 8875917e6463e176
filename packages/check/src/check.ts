import type { Analysis, ComponentSource } from "@paxc/analysis";
import type { Diagnostic } from "@paxc/diagnostics";
import type { Sources } from "@paxc/rust";
import { checkAcrossTemplates } from "./across-templates.ts";
import { checkAllowances, withoutAllowedLines } from "./allowances.ts";
import { checkFields } from "./components/fields.ts";
import { checkLifecycleMethods, checkLifecycleNames } from "./components/lifecycle.ts";
import { outermostFirst } from "./components/order.ts";
import { Context } from "./context.ts";
import { EarlierChecks } from "./earlier-checks.ts";
import { ProjectContext } from "./project.ts";
import { checkTemplate } from "./template/template.ts";
import type { ExpressionTypes } from "./types/expression-types.ts";

export interface CheckOptions {
  /** Also check, and find the types in, crates that cargo downloaded. Their users cannot fix them. */
  readonly includeDownloaded?: boolean;
  /** Checks only what has changed since the last check of the same Rust. `types` then covers only that. */
  readonly isIncremental?: boolean;
}

export interface Checked {
  /** Those of the analysis and of the checks, less the allowed ones, in the order of their files and places. */
  readonly diagnostics: Diagnostic[];
  readonly types: ExpressionTypes;
}

/** Checks the names, types and units in a project's templates, and the Rust that they refer to. */
export function check(analysis: Analysis, sources: Sources, options: CheckOptions = {}): Checked {
  const project = new ProjectContext(analysis, sources);
  const isChecked = ({ type }: ComponentSource) => options.includeDownloaded || !type.crate.checksum;
  const earlier = options.isIncremental ? new EarlierChecks(project) : undefined;
  // A name that a template does not declare comes from the templates around it, so those go first.
  for (const component of outermostFirst(project, analysis.components.filter(isChecked))) {
    if (earlier) earlier.reuseOr(component, () => checkComponent(project, component));
    else checkComponent(project, component);
  }
  checkAcrossTemplates(analysis.components.filter(isChecked), project);
  // What Pax refuses cannot be built, whoever wrote it.
  for (const component of analysis.components)
    if (!isChecked(component)) new Context(project, component).reportRefusals();
  const diagnostics = withoutAllowedLines([...analysis.diagnostics, ...project.diagnostics], analysis).sort(
    byPlace,
  );
  return { diagnostics, types: project.types };
}

function checkComponent(project: ProjectContext, component: ComponentSource): Context {
  const context = new Context(project, component);
  checkFields(context);
  checkTemplate(context);
  checkLifecycleMethods(context);
  checkLifecycleNames(context);
  checkAllowances(context);
  context.reportRefusals();
  return context;
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  return Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column;
}
