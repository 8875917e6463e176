import type { Analysis, ComponentSource, PaxType } from "@paxc/analysis";
import type { Declaration } from "@paxc/pax/language";
import { entryOf, type Sources } from "@paxc/rust";
import { Context } from "./context.ts";
import { ProjectContext } from "./project.ts";
import { stylesOf } from "./styles/styles.ts";
import { routePathsIn } from "./template/route-paths.ts";
import { selectorsIn } from "./template/selectors.ts";
import { checkTemplate } from "./template/template.ts";

/** A selector as a rule or a timeline has it. */
export interface WrittenSelector {
  /** `.class` or `#id`. */
  readonly selector: string;
  /** Whose template it is in. */
  readonly owner: PaxType;
  readonly declaration: Declaration;
}

/** The components of the elements that each `.class` and `#id` matches. */
type Selectable = Map<string, PaxType[]>;

/** A lowered template lasts while its text and all the Rust are unchanged. */
const selectables = new WeakMap<ComponentSource["lowered"], Selectable>();

/**
 * The names that templates declare and Rust does not, for an editor to offer. The checks keep silent where a
 * template has errors, whereas these answers come from whatever the parser recovered.
 */
export class ProjectNames {
  readonly #project: ProjectContext;

  constructor(analysis: Analysis, sources: Sources) {
    this.#project = new ProjectContext(analysis, sources);
  }

  /** Those that are merged into the app's `assets/`. */
  get assetFolders(): readonly string[] {
    return this.#project.analysis.assetFolders;
  }

  routePaths(): string[] {
    return routePathsIn(this.#project);
  }

  /** Those that can style a component's elements: its own first, then those of its themes. */
  selectorsFor(type: PaxType): WrittenSelector[] {
    const component = this.#componentOf(type);
    return (component ? stylesOf(component, this.#project).sheets : []).flatMap(({ type, tree, source }) =>
      selectorsIn(tree).map(({ sigil, name }) => ({
        selector: sigil + name.text,
        owner: type,
        declaration: { file: source.path, span: name.span },
      })),
    );
  }

  /** What a component's rules can select: its own elements, and those of the templates that import it. */
  selectableIn(type: PaxType): Selectable {
    const sheet = this.#componentOf(type);
    const found: Selectable = new Map();
    if (!sheet) return found;
    const importers = this.#project.analysis.components.filter(
      (it) => it !== sheet && stylesOf(it, this.#project).sheets.includes(sheet),
    );
    for (const component of [sheet, ...importers])
      for (const [selector, types] of this.#elementsOf(component))
        found.set(selector, [...new Set([...(found.get(selector) ?? []), ...types])]);
    return found;
  }

  #elementsOf(component: ComponentSource): Selectable {
    return entryOf(selectables, component.lowered, () => {
      const context = new Context(this.#project, component);
      checkTemplate(context);
      return context.elements.typesBySelector();
    });
  }

  /** By id, since the type may come from another reading of the same Rust. */
  #componentOf({ typeId }: PaxType): ComponentSource | undefined {
    return this.#project.analysis.components.find(({ type }) => type.typeId._type_id === typeId._type_id);
  }
}
