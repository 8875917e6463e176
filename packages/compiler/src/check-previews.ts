import { analyse, previewsOf } from "@paxc/analysis";
import { check } from "@paxc/check";
import type { Diagnostic } from "@paxc/diagnostics";
import { join } from "node:path/posix";
import type { Compilation } from "./compile.ts";
import { type CompilerInput, projectOf } from "./input.ts";

/** The faults of a crate's previews. They are checked apart, so that none changes what a component is taken to inherit. */
export function checkPreviews(
  input: CompilerInput,
  { analysis }: Pick<Compilation, "analysis">,
): Diagnostic[] {
  const project = projectOf(input);
  const files = new Set(previewsOf(project, analysis).map(({ crate, name }) => join(crate.directory, name)));
  if (files.size === 0) return [];
  const whole = analyse(project, { includeUnused: true, withPreviews: true });
  return check(whole, project.sources).diagnostics.filter(({ file }) => files.has(file));
}
