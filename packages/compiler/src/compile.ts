import { type Cartridge, emitCartridge, type NamedManifest, type Profile } from "@paxc/cartridge";
import { check } from "@paxc/check";
import { type Diagnostic, hasErrors } from "@paxc/diagnostics";
import { analyse, type Analysis, declarationsOf } from "@paxc/manifest";
import { type CompilerInput, projectOf } from "./input.ts";

export type CompileOptions = CompilerInput & {
  /** `debug` by default. */
  readonly profile?: Profile;
  /** The last stage to run; `cartridge` by default. */
  readonly emit?: "manifest" | "cartridge";
};

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  readonly analysis: Analysis;
  /** One for each root. There are none while errors remain, and none for a library. */
  readonly manifests: readonly NamedManifest[];
  readonly cartridge?: Cartridge;
}

/** The whole compiler. It reads only what it is given, and starts no process. */
export function compile(options: CompileOptions): Compilation {
  const project = projectOf(options);
  const analysis = analyse(project);
  const { diagnostics } = check(analysis, project.sources);
  if (hasErrors(diagnostics)) return { diagnostics, analysis, manifests: [] };

  const manifests = [...analysis.manifests].map(([name, manifest]) => ({ name, manifest }));
  if (options.emit === "manifest" || manifests.length === 0) return { diagnostics, analysis, manifests };
  const cartridge = emitCartridge(project, analysis, manifests, options.profile ?? "debug");
  return { diagnostics, analysis, manifests, cartridge };
}

/** The second stage alone, from manifests that `compile` gave for the same sources. It reads no template. */
export function cartridgeFrom(
  options: CompilerInput & { readonly profile?: Profile; readonly manifests: readonly NamedManifest[] },
): Pick<Compilation, "diagnostics" | "cartridge"> {
  const project = projectOf(options);
  const declarations = declarationsOf(project);
  const { diagnostics, roots } = declarations;
  if (hasErrors(diagnostics) || roots.length === 0) return { diagnostics };
  const cartridge = emitCartridge(project, declarations, options.manifests, options.profile ?? "debug");
  return { diagnostics, cartridge };
}
