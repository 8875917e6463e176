import { isVisible, type Module, type Visibility } from "@paxc/rust";
import type { ProjectContext } from "../project.ts";

/** The generated Rust stands in the module of the first `runnable!`. A library has none. */
export function isHiddenFromCartridge(
  visibility: Visibility,
  module: Module,
  project: ProjectContext,
): boolean {
  const viewer = project.analysis.roots[0]?.module;
  return viewer !== undefined && !isVisible(visibility, module, viewer);
}
