import { previewsOf, type ComponentSource, type PaxType } from "@paxc/analysis";
import { THEME_IMPORTER } from "@paxc/pax/language";
import { join } from "node:path/posix";
import type { ProjectContext } from "../project.ts";
import { outlineOf } from "./outline.ts";
import type { Styles } from "./styles.ts";

/** Reports an app's themes that nothing imports. A library's are there for other crates. */
export function checkThemes(styles: ReadonlyMap<ComponentSource, Styles>, project: ProjectContext): void {
  const { roots, symbols } = project.analysis;
  const all = [...styles.values()];
  if (project.isLibrary || all.some(({ areKnown }) => !areKnown)) return;
  const imported = new Set(all.flatMap(({ themes }) => [...themes]));
  for (const component of styles.keys()) {
    const { type } = component;
    if (!outlineOf(component).isTheme || imported.has(component) || type.crate.id !== symbols.graph.root)
      continue;
    if (type.isPreview || roots.some((root) => root.type === type)) continue;
    if (!project.uses.has(type) && isInPreview(type, project)) continue;
    const place = project.placeOf({ file: type.module.file, span: type.symbol.declaration.span });
    project.report(
      "unimported-theme",
      place,
      `the rules of \`${type.name}\` style nothing, because no template imports it`,
      {
        hint: `add \`<${THEME_IMPORTER}><${type.name}/></${THEME_IMPORTER}>\` to each template that uses its rules`,
      },
    );
  }
}

/** Previews are analysed apart from the components, so their text is searched. */
function isInPreview(theme: PaxType, project: ProjectContext): boolean {
  const { analysis, sources } = project;
  return previewsOf({ graph: analysis.symbols.graph, sources }, analysis).some(({ crate, name, module }) => {
    const tags = project.file(join(crate.directory, name)).text.match(/(?<=<\s*)[A-Z]\w*/g) ?? [];
    return tags.some((tag) => analysis.names.tag(module, tag) === theme);
  });
}
