import { type Analysis, type ComponentSource, isComponent, type PaxType } from "@paxc/analysis";
import { adviceFrom, countWhile, diagnose, hasErrors, placeOf } from "@paxc/diagnostics";
import type { Code, Diagnostic, Hint, Place, Position, RelatedPlace, SourceFile } from "@paxc/diagnostics";
import { perObject, type Sources } from "@paxc/rust";
import type { Notes } from "./earlier-checks.ts";
import type { Scope } from "./scope.ts";
import type { Elements } from "./template/selectors.ts";
import { once, type Declaration } from "@paxc/pax/language";
import { ExpressionTypes } from "./types/expression-types.ts";
import { RustTypes } from "./types/rust-types.ts";

/** One place where a component stands in another's template. */
export interface Use {
  readonly scope: Scope;
  /** Set when it is imported as a theme: the elements that its selectors then style. */
  readonly styles?: Elements;
}

export interface Details {
  readonly hint?: Hint | undefined;
  readonly related?: readonly (RelatedPlace | undefined)[];
}

/** What the checks of all components share. */
export class ProjectContext {
  readonly analysis: Analysis;
  readonly sources: Sources;
  readonly rust: RustTypes;
  readonly templates: ReadonlyMap<PaxType, ComponentSource>;
  readonly types = new ExpressionTypes();
  readonly diagnostics: Diagnostic[] = [];
  readonly uses = new Map<PaxType, Use[]>();
  /** Those of the project's crate and of its libraries, whether the app uses them or not. */
  readonly allTypes = once(() => {
    const { types, reached, symbols } = this.analysis;
    const crates = [symbols.graph.root, ...types.libraries().map(({ id }) => id)];
    return [...new Set([...reached, ...crates.flatMap((id) => types.inCrate(id))])];
  });
  readonly componentsByProperty = once(() => {
    const owners = new Map<string, PaxType[]>();
    for (const type of this.allTypes().filter(isComponent)) {
      for (const { name, isRustOnly } of type.fields) if (!isRustOnly) append(owners, name, type);
    }
    return owners;
  });
  /** Set while a component is checked whose findings are to be kept. */
  notes: Notes | undefined;
  readonly #files = new Map<string, SourceFile>();
  readonly #earlier = new Map<string, Diagnostic[]>();
  readonly #reported = new Set<string>();

  constructor(analysis: Analysis, sources: Sources) {
    this.analysis = analysis;
    this.sources = sources;
    this.rust = RustTypes.of(analysis.types);
    this.templates = new Map(analysis.components.map((component) => [component.type, component]));
    for (const diagnostic of analysis.diagnostics) append(this.#earlier, diagnostic.file, diagnostic);
  }

  get isLibrary(): boolean {
    return this.analysis.roots.length === 0;
  }

  /**
   * For what a template's edit can change outside the component that is being checked, but for names in scope.
   * The answer is JSON data.
   */
  ask<Answer>(question: (project: ProjectContext) => Answer): Answer {
    const answer = question(this);
    this.notes?.questions.push({ ask: question, answer: JSON.stringify(answer) });
    return answer;
  }

  addUse(type: PaxType, use: Use): void {
    append(this.uses, type, use);
    this.notes?.uses.push([type, use]);
  }

  file(path: string): SourceFile {
    let file = this.#files.get(path);
    if (!file) this.#files.set(path, (file = { path, text: this.sources.read(path) ?? "" }));
    return file;
  }

  placeOf({ file, span }: Declaration): Place {
    return placeOf(this.file(file), span);
  }

  note(declaration: Declaration | undefined, message: string): RelatedPlace | undefined {
    return declaration && { ...this.placeOf(declaration), message };
  }

  earlierInFile(file: string): readonly Diagnostic[] {
    return this.#earlier.get(file) ?? NONE;
  }

  /** The faults that earlier stages found, and that start within a place. */
  earlierIn(place: Place): Diagnostic[] {
    const end = { line: place.endLine, column: place.endColumn };
    const sorted = inOrder(this.earlierInFile(place.file));
    return sorted.slice(
      countWhile(sorted, (it) => !isInOrder(place, it)),
      countWhile(sorted, (it) => isInOrder(it, end)),
    );
  }

  wasReported(place: Place): boolean {
    return this.earlierIn(place).length > 0;
  }

  hasReported(code: Code, file: string): boolean {
    return this.#reported.has(`${code} ${file}`);
  }

  hasErrorsIn(file: string): boolean {
    return hasErrors(this.earlierInFile(file));
  }

  /** A value may be held against several types, so only the first report of a kind at a place is kept. */
  report(code: Code, place: Place, message: string, { hint, related = [] }: Details = {}): void {
    this.notes?.reports.push([code, place, message, { hint, related }]);
    const key = `${code} ${place.file} ${place.line}:${place.column}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key).add(`${code} ${place.file}`);
    const advice = adviceFrom(hint, this.file(place.file), place);
    const notes = related.filter((note) => note !== undefined);
    this.diagnostics.push(diagnose(code, place, message, { ...advice, ...(notes[0] && { related: notes }) }));
  }
}

const NONE: readonly Diagnostic[] = [];

const inOrder = perObject((diagnostics: readonly Diagnostic[]) =>
  diagnostics.toSorted((a, b) => a.line - b.line || a.column - b.column),
);

const isInOrder = (a: Position, b: Position) =>
  a.line < b.line || (a.line === b.line && a.column <= b.column);

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
