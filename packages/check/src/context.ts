import type { ComponentSource, PaxType } from "@paxc/analysis";
import { countWhile, placeOf, type Code, type RelatedPlace, type Span } from "@paxc/diagnostics";
import { descendantsOf, type TimelineBlock } from "@paxc/syntax";
import type { Details, ProjectContext } from "./project.ts";
import type { Scope } from "./scope.ts";
import { refusalsIn, type Refusal } from "./template/appearance.ts";
import { Elements } from "./template/selectors.ts";
import { once } from "@paxc/pax/language";

const startsIn = (outer: Span, { start }: Span) => outer.start <= start && start <= outer.end;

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
  /** That of the template's top level, once its check has begun. */
  scope: Scope | undefined;
  readonly #refusals: readonly Refusal[];
  /** The refusals for which no check has found the word at fault. */
  readonly #unexplained: Set<Refusal>;
  #statement: Span | undefined;

  constructor(project: ProjectContext, component: ComponentSource) {
    this.project = project;
    this.component = component;
    this.owner = component.type;
    this.timelines = component.tree.items.filter((item) => item.kind === "timeline");
    this.isWhole = !project.hasErrorsIn(component.source.path);
    this.#unexplained = new Set(refusalsIn(component.lowered));
    this.#refusals = [...this.#unexplained].sort((a, b) => a.span.start - b.span.start);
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
    const statement = this.#statement;
    const around = statement ? project.earlierIn(placeOf(component.source, statement)) : [];
    if (around.some(({ severity }) => severity === "error")) return;
    // Inside a value that Pax refuses, a mistake is an error.
    const refusals = statement ? this.#refusalsIn(statement) : [];
    const explained = refusals.filter((it) => startsIn(it.span, span));
    if (explained[0]) {
      for (const refusal of explained) this.#unexplained.delete(refusal);
      const hint = details?.hint ?? explained[0].hint;
      return project.report("invalid-appearance", place, message, { ...details, hint });
    }
    if (
      refusals.length > 0 ||
      project.wasReported({ ...place, endLine: place.line, endColumn: place.column })
    )
      return;
    project.report(code, place, message, details);
  }

  #refusalsIn({ start, end }: Span): Refusal[] {
    const before = (offset: number) => countWhile(this.#refusals, ({ span }) => span.start < offset);
    return this.#refusals.slice(before(start), before(end + 1));
  }

  /** Comes after the other checks, whose messages know the types and so are the better ones. */
  reportRefusals(): void {
    for (const { span, message, hint } of this.#unexplained)
      this.project.report("invalid-appearance", placeOf(this.component.source, span), message, { hint });
  }

  note(span: Span, message: string): RelatedPlace {
    return { ...placeOf(this.component.source, span), message };
  }

  /** The span of a name with the `@` or `$` before it. */
  withSigil(span: Span, sigil: string): Span {
    return { start: this.component.source.text.lastIndexOf(sigil, span.start), end: span.end };
  }
}
