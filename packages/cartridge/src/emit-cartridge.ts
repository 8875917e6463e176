import type { Declarations, PaxManifest, ProjectInput } from "@paxc/manifest";
import { emitBindings } from "./bindings/index.ts";
import type { Cartridge, Profile } from "./cartridge.ts";
import { encodeProgram } from "./program/index.ts";

export interface NamedManifest {
  /** The root's entry name, such as `crate::App`. */
  readonly name: string;
  readonly manifest: PaxManifest;
}

/** `manifests` has one for each root of `declarations`, of which there is at least one. */
export function emitCartridge(
  input: ProjectInput,
  declarations: Declarations,
  manifests: readonly NamedManifest[],
  profile: Profile,
): Cartridge {
  const fileOf = (position: number) => (manifests.length > 1 ? `program-${position + 1}.bin` : "program.bin");
  return {
    // The manifests differ only in which component is the main one.
    bindings: emitBindings(input, declarations, manifests[0]!.manifest, profile),
    programs: Object.fromEntries(manifests.map(({ manifest }, at) => [fileOf(at), encodeProgram(manifest)])),
    entries: manifests.map(({ name }, at) => ({ name, program: fileOf(at) })),
  };
}
