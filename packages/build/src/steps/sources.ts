import type { Project } from "@paxc/cargo";
import { diagnose, hasErrors, ProjectError, startOf, type Diagnostic } from "@paxc/diagnostics";
import { digestOfListing, type Tracker } from "@paxc/steps";

/** Makes all that the compiler has asked of the project's sources part of a step's fingerprint. */
export function dependOnSources({ sources }: Project, disk: Tracker): void {
  for (const [path, digest] of sources.reads.files) disk.saw("file", path, digest);
  for (const [path, names] of sources.reads.folders) disk.saw("folder", path, digestOfListing(names));
}

export function stopOnErrors(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
}

export function notAnApp({ graph }: Project): Diagnostic {
  const { packageName, entry } = graph.crates[graph.root]!;
  return diagnose("not-an-app", startOf(entry), `\`${packageName}\` declares no root component`, {
    hint: "name one with `pax_kit::runnable! { root: crate::App }`",
  });
}
