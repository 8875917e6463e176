import { WRAPPER_FILE, type ComponentSource } from "@paxc/analysis";
import { perObject, type Crate } from "@paxc/rust";
import { rustTextOf } from "../components/rust-text.ts";
import type { ProjectContext } from "../project.ts";
import { outlineOf } from "./outline.ts";

/** The templates whose rules reach the elements of one. */
export interface Styles {
  /** Itself among them. */
  readonly sheets: readonly ComponentSource[];
  readonly themes: ReadonlySet<ComponentSource>;
  /** False if there may be others, or if one could not be read. */
  readonly areKnown: boolean;
}

const wrapperOf = perObject(({ analysis }: ProjectContext) =>
  analysis.components.find(({ type }) => type.name === WRAPPER_FILE),
);

export function stylesOf(component: ComponentSource, project: ProjectContext): Styles {
  const wrapper = component.type.isPreview && wrapperOf(project);
  const importers = wrapper ? [component, wrapper] : [component];
  const templatesOf = ({ tags }: ComponentSource, names: readonly string[]) =>
    names.flatMap((name) => project.templates.get(tags.get(name)!) ?? []);
  const themes = new Set(
    importers.flatMap((it) =>
      templatesOf(
        it,
        outlineOf(it).imports.map(({ name }) => name.text),
      ),
    ),
  );
  // A theme may be made of others.
  for (const theme of themes)
    for (const inner of templatesOf(theme, [...theme.tags.keys()])) themes.add(inner);
  const sheets = [...new Set([...importers, ...themes])];
  const isRead = (it: ComponentSource) =>
    !project.hasErrorsIn(it.source.path) &&
    [...it.tags.values()].every((type) => type.role.kind !== "component" || project.templates.has(type));
  return { sheets, themes, areKnown: sheets.every((it) => isRead(it) && !outlineOf(it).importsSlot) };
}

/** The strings that are the first argument of some call. */
const stringsPassedIn = perObject((project: ProjectContext) =>
  perObject((crate: Crate) => new Set(rustTextOf(crate, project).match(/(?<=\(")[^"]*(?=")/g))),
);

/** Whether Rust may look an element up by this class or id, which it would pass as a string. */
export function isNamedInRust(
  name: string,
  { type }: Pick<ComponentSource, "type">,
  project: ProjectContext,
): boolean {
  const strings = stringsPassedIn(project)(type.crate);
  return ["", ".", "#"].some((sigil) => strings.has(sigil + name));
}
