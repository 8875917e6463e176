import type { ComponentSource, PaxType } from "@paxc/analysis";
import { placeOf, type Code, type RelatedPlace, type Span } from "@paxc/diagnostics";
import type { TimelineBlock } from "@paxc/syntax";
import { contains, type Details, type ProjectContext } from "./project.ts";
import { Elements } from "./template/selectors.ts";
import { descendantsOf } from "./template/walk.ts";
import { once } from "@paxc/pax/language";

/** What the checks of one component share. */
export class Context {
  readonly project: ProjectContext;
  readonly component: ComponentSource;
  readonly owner: PaxType;
  readonly elements = new Elements();
  /** The methods that the template binds to events. */
  readonly handlers = new Set<string>();
  /** False if parts of the template may be missing from its tree, so that nothing follows from an absence. */
  readonly isWhole: boolean;
  readonly timelines: readonly TimelineBlock[];
  /** The variables of its loops, by name. */
  readonly loopVariables = once(() => {
    const headers = descendantsOf(this.component.tree.items).flatMap(
      (node) => (node.kind === "for" && node.header) || [],
    );
    const variables = headers.flatMap(({ item, index }) => (index ? [item, index] : [item]));
    return new Map(variables.reverse().map((variable) => [variable.text, variable]));
  });
  #statement: Span | undefined;

  constructor(project: ProjectContext, component: ComponentSource) {
    this.project = project;
    this.component = component;
    this.owner = component.type;
    this.timelines = component.tree.items.filter((item) => item.kind === "timeline");
    this.isWhole = !project.hasErrorsIn(component.source.path);
  }

  textOf({ start, end }: Span): string {
    return this.component.source.text.slice(start, end);
  }

  /** Runs the checks of one attribute, setting or condition. They are silent if it already has an error. */
  within(statement: Span, checks: () => void): void {
    const outer = this.#statement;
    this.#statement = statement;
    checks();
    this.#statement = outer;
  }

  report(code: Code, span: Span, message: string, details?: Details): void {
    const { project, component } = this;
    // A drawing's template was made by the compiler, so a place in it would mean nothing.
    if (component.type.role.kind === "component" && component.type.role.template.kind === "svg") return;
    const place = placeOf(component.source, span);
    const around = this.#statement ? project.earlierIn(placeOf(component.source, this.#statement)) : [];
    const errors = around.filter(({ severity }) => severity === "error");
    // Lowering refuses a fill or a stroke as a whole. With types, the word at fault can be shown.
    const refusal = errors.find((error) => error.code === "invalid-appearance" && contains(error, place));
    if (refusal && errors.length === 1) {
      project.superseded.add(refusal);
      return project.report(refusal.code, place, message, {
        ...details,
        hint: details?.hint ?? refusal.hint,
      });
    }
    if (errors.length > 0 || project.wasReported({ ...place, endLine: place.line, endColumn: place.column }))
      return;
    project.report(code, place, message, details);
  }

  note(span: Span, message: string): RelatedPlace {
    return { ...placeOf(this.component.source, span), message };
  }

  /** The span of a name with the `@` or `$` before it. */
  withSigil(span: Span, sigil: string): Span {
    return { start: this.component.source.text.lastIndexOf(sigil, span.start), end: span.end };
  }
}
