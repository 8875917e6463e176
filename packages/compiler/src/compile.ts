import { analyse, type Analysis, declarationsOf, originsOf } from "@paxc/analysis";
import {
  type Cartridge,
  defaultExpressions,
  emitCartridge,
  type Expressions,
  type NamedManifest,
  type Profile,
} from "@paxc/cartridge";
import { check } from "@paxc/check";
import { type Diagnostic, hasErrors } from "@paxc/diagnostics";
import { type CompilerInput, projectOf } from "./input.ts";

export type CartridgeOptions = CompilerInput & {
  /** `debug` by default. */
  readonly profile?: Profile;
  /** By default, `compiled` in a release build. */
  readonly expressions?: Expressions;
};

export type CompileOptions = CartridgeOptions & {
  /** Gives each manifest its `origins`, for a later `cartridgeFrom` that may compile expressions. */
  readonly withOrigins?: boolean;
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
  const { diagnostics } = check(analysis, project.sources, {
    isIncremental: project.memo.retain !== undefined,
  });
  if (hasErrors(diagnostics)) return { diagnostics, analysis, manifests: [] };

  const { profile = "debug", expressions = defaultExpressions(profile), emit = "cartridge" } = options;
  const withOrigins = options.withOrigins ?? (emit === "cartridge" && expressions === "compiled");
  const manifests = [...analysis.manifests].map(([name, manifest]) =>
    withOrigins ? { name, manifest, origins: originsOf(manifest, analysis) } : { name, manifest },
  );
  if (emit === "manifest" || manifests.length === 0) return { diagnostics, analysis, manifests };
  const cartridge = emitCartridge(project, analysis, manifests, profile, expressions);
  return { diagnostics, analysis, manifests, cartridge };
}

/** The second stage alone, from manifests that `compile` gave for the same sources. It reads no template. */
export function cartridgeFrom(
  options: CartridgeOptions & { readonly manifests: readonly NamedManifest[] },
): Pick<Compilation, "diagnostics" | "cartridge"> {
  const project = projectOf(options);
  const declarations = declarationsOf(project);
  const { diagnostics, roots } = declarations;
  if (hasErrors(diagnostics) || roots.length === 0) return { diagnostics };
  const { manifests, profile = "debug", expressions } = options;
  const cartridge = emitCartridge(project, declarations, manifests, profile, expressions);
  return { diagnostics, cartridge };
}
