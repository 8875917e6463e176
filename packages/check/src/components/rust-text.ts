import type { Crate } from "@paxc/rust";
import type { ProjectContext } from "../project.ts";

const texts = new WeakMap<ProjectContext, Map<Crate, string>>();

/** All of a crate's Rust. Function bodies are not parsed, so the few questions about them are put to the text. */
export function rustTextOf(crate: Crate, project: ProjectContext): string {
  let ofProject = texts.get(project);
  if (!ofProject) texts.set(project, (ofProject = new Map()));
  let text = ofProject.get(crate);
  if (text === undefined) {
    const files = new Set(project.analysis.symbols.crate(crate.id).modules.map(({ file }) => file));
    ofProject.set(crate, (text = [...files].map((file) => project.file(file).text).join("\n")));
  }
  return text;
}
