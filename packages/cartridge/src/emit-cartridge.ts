import type { Declarations, ExpressionOrigin, ProjectInput } from "@paxc/analysis";
import type { PaxManifest } from "@paxc/pax";
import { emitBindings } from "./bindings/index.ts";
import type { Cartridge, Expressions, Profile } from "./cartridge.ts";
import { compileProgram } from "./compile-program.ts";
import { encodeProgram } from "@paxc/pax/program";

export interface NamedManifest {
  /** The root's entry name, such as `crate::App`. */
  readonly name: string;
  readonly manifest: PaxManifest;
  /** Where its expressions were written. Compiled expressions name these places. */
  readonly origins?: readonly ExpressionOrigin[];
}

export function defaultExpressions(profile: Profile): Expressions {
  return profile === "release" ? "compiled" : "interpreted";
}

/** `manifests` has one for each root of `declarations`, of which there is at least one. */
export function emitCartridge(
  input: ProjectInput,
  declarations: Declarations,
  manifests: readonly NamedManifest[],
  profile: Profile,
  expressions: Expressions = defaultExpressions(profile),
): Cartridge {
  const fileOf = (position: number) => (manifests.length > 1 ? `program-${position + 1}.bin` : "program.bin");
  // The manifests differ only in which component is the main one.
  const first = manifests[0]!;
  const compiled = expressions === "compiled" ? compileProgram(input, declarations, first) : undefined;
  const programOf = ({ manifest }: NamedManifest) =>
    encodeProgram(
      compiled ? { ...compiled.program, main_component_type_id: manifest.main_component_type_id } : manifest,
    );
  return {
    bindings: compiled?.bindings ?? emitBindings(input, declarations, first.manifest, profile),
    programs: Object.fromEntries(manifests.map((root, at) => [fileOf(at), programOf(root)])),
    entries: manifests.map(({ name }, at) => ({ name, program: fileOf(at) })),
    ...(compiled && { expressions: compiled.reports }),
  };
}
