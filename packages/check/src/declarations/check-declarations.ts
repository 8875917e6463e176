import type { Declarations, ProjectInput } from "@paxc/analysis";
import type { Diagnostic } from "@paxc/diagnostics";
import { DeclarationContext } from "./context.ts";
import { checkDerives } from "./derives.ts";
import { checkPropertyTypes } from "./property-types.ts";

/**
 * The `#[pax]` types in the user's crates that rustc will refuse. They have a manifest all the same, so this is
 * no part of a compilation: a build asks only once rustc has failed.
 */
export function checkDeclarations(input: ProjectInput, declarations: Declarations): Diagnostic[] {
  const context = new DeclarationContext(input, declarations);
  const { types } = declarations;
  const libraries = types.libraries().filter(({ checksum }) => !checksum);
  for (const crate of [input.graph.root, ...libraries.map(({ id }) => id)]) {
    for (const type of types.inCrate(crate)) {
      checkDerives(type, context);
      checkPropertyTypes(type, context);
    }
  }
  return context.diagnostics;
}
