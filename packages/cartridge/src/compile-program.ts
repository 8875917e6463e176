import type { Declarations, ProjectInput } from "@paxc/analysis";
import { type PaxManifest, typeIdKey } from "@paxc/pax";
import render from "./bindings/app.hbs";
import { ALLOW_DEPRECATED, hasDeprecatedParts } from "./bindings/deprecation.ts";
import { cratesOf } from "./bindings/index.ts";
import { leanTables } from "./bindings/lean.ts";
import { describeRoots, includingRoot } from "./bindings/roots.ts";
import { Usage } from "./bindings/usage.ts";
import { PathResolver } from "./bindings/path-resolver.ts";
import type { Bindings } from "./cartridge.ts";
import type { NamedManifest } from "./emit-cartridge.ts";
import { compileExpressions, type ExpressionReport } from "./expressions/index.ts";
import { compactManifest } from "./compact-manifest.ts";
import { path } from "./rust/text.ts";

export interface CompiledProgram {
  readonly bindings: Bindings;
  readonly program: PaxManifest;
  readonly reports: readonly ExpressionReport[];
}

/** Bindings that are made for one program: its closures, and no table that it does not use. */
export function compileProgram(
  input: ProjectInput,
  declarations: Declarations,
  { manifest, origins }: NamedManifest,
): CompiledProgram {
  const { types, roots } = declarations;
  const paths = new PathResolver(includingRoot(roots).module);
  const reached = cratesOf(input, types)
    .flatMap(({ id }) => types.inCrate(id))
    .filter(({ typeId }) => manifest.components[typeIdKey(typeId)]);

  const usage = new Usage(manifest);
  const { components, closures, reports } = compileExpressions({ manifest, origins, types, reached }, paths);
  const mayCallDeprecated = reached.some(
    (it) => it.hasHelpers && usage.isCalled(it.name) && hasDeprecatedParts(it),
  );
  const app = render({
    ...describeRoots(declarations, input.sources),
    shared: [path(["paxc_runtime", usage.hasMovingFields ? "ENGINE_BINDINGS" : "STILL_ENGINE_BINDINGS"])],
    tables: leanTables(reached, manifest, usage, paths).toRust({ isPublic: false }).trimEnd(),
    expressions: closures
      .toRust(usage.hasEasingThemes, mayCallDeprecated ? ALLOW_DEPRECATED : undefined)
      .trimEnd(),
  });
  return {
    bindings: { app, externs: paths.externs, libraries: [] },
    program: compactManifest({ ...manifest, components }, usage.isCalled),
    reports,
  };
}
