// Keeps each component's findings with the questions that they rest on, so that an edit to one template checks
// another again only if an answer has changed.
import type { ComponentSource, PaxType } from "@paxc/analysis";
import type { Context } from "./context.ts";
import { append, type ProjectContext, type Use } from "./project.ts";
import type { Scope } from "./scope.ts";
import { outerScopesOf } from "./template/template.ts";

/** What checking one component gave the project, and what it asked of it. */
export class Notes {
  readonly reports: Parameters<ProjectContext["report"]>[] = [];
  readonly uses: [PaxType, Use][] = [];
  /** Each gives JSON data. */
  readonly questions: { ask(project: ProjectContext): unknown; readonly answer: string | undefined }[] = [];
}

interface Earlier {
  readonly notes: Notes;
  readonly scope: Scope;
  /** Whether the names that it takes from other templates still mean what they did. */
  readonly hasSameNames: () => boolean;
  /** The types that the app reaches, which decide what a name in an expression may mean. */
  readonly reached: ReadonlySet<PaxType>;
}

/** A lowered template lasts while its text and all the Rust are unchanged. */
const earlier = new WeakMap<ComponentSource["lowered"], Earlier>();

export class EarlierChecks {
  readonly #project: ProjectContext;
  readonly #reached: ReadonlySet<PaxType>;
  readonly #isSameReach = new Map<Earlier["reached"], boolean>();

  constructor(project: ProjectContext) {
    this.#project = project;
    this.#reached = new Set(project.analysis.reached);
  }

  /** Gives the project what the component's last check did, or else runs `check`. */
  reuseOr(component: ComponentSource, check: () => Context): void {
    const project = this.#project;
    const last = earlier.get(component.lowered);
    if (last && this.#stands(last, component)) {
      for (const report of last.notes.reports) project.report(...report);
      for (const [type, use] of last.notes.uses) append(project.uses, type, use);
      return;
    }
    const notes = (project.notes = new Notes());
    project.ask((it) => it.earlierInFile(component.source.path));
    project.ask((it) => it.earlierInFile(component.type.module.file));
    project.ask((it) => it.uses.has(component.type));
    const { scope } = check();
    project.notes = undefined;
    if (isTheme(component, project)) earlier.delete(component.lowered);
    else
      earlier.set(component.lowered, {
        notes,
        scope: scope!,
        hasSameNames: scope!.answers(),
        reached: this.#reached,
      });
  }

  #stands({ notes, scope, hasSameNames, reached }: Earlier, component: ComponentSource): boolean {
    const project = this.#project;
    if (!this.#isSameReach.has(reached))
      this.#isSameReach.set(
        reached,
        reached.size === this.#reached.size && [...reached].every((it) => this.#reached.has(it)),
      );
    if (!this.#isSameReach.get(reached) || isTheme(component, project)) return false;
    if (!notes.questions.every(({ ask, answer }) => JSON.stringify(ask(project)) === answer)) return false;
    scope.placeIn(outerScopesOf(project, component.type));
    return hasSameNames();
  }
}

/** Its rules are held against the elements of other templates. */
function isTheme({ type }: ComponentSource, { uses }: ProjectContext): boolean {
  return uses.get(type)?.some(({ styles }) => styles) ?? false;
}
