import type { ComponentSource } from "@paxc/analysis";
import type { ProjectContext } from "./project.ts";
import { checkBackgrounds } from "./styles/backgrounds.ts";
import { checkClasses } from "./styles/classes.ts";
import { stylesOf } from "./styles/styles.ts";
import { checkThemes } from "./styles/themes.ts";
import { checkLinks } from "./template/links.ts";

/** The checks whose answers an edit to any template can change. They are cheap, so none of their results is kept. */
export function checkAcrossTemplates(components: readonly ComponentSource[], project: ProjectContext): void {
  const written = components.filter(
    ({ type: { role } }) => role.kind === "component" && role.template.kind !== "svg",
  );
  const styles = new Map(written.map((component) => [component, stylesOf(component, project)]));
  for (const [component, own] of styles) {
    if (!own.areKnown) continue;
    checkClasses(component, own, project);
    checkBackgrounds(component, own, project);
  }
  checkThemes(styles, project);
  checkLinks(written, project);
}
