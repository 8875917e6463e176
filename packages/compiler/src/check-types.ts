import { checkDeclarations } from "@paxc/check";
import type { Diagnostic } from "@paxc/diagnostics";
import type { Compilation } from "./compile.ts";
import { type CompilerInput, projectOf } from "./input.ts";

/** The `#[pax]` types that rustc would refuse. */
export function checkTypes(input: CompilerInput, { analysis }: Pick<Compilation, "analysis">): Diagnostic[] {
  return checkDeclarations(projectOf(input), analysis);
}
