import type { Declarations, ProjectInput } from "@paxc/analysis";
import { type PaxManifest, typeIdKey } from "@paxc/pax";
import render from "./bindings/app.hbs";
import { cratesOf } from "./bindings/index.ts";
import { leanTables } from "./bindings/lean.ts";
import { describeRoots, hostOf } from "./bindings/roots.ts";
import { Usage } from "./bindings/usage.ts";
import { Viewpoint } from "./bindings/viewpoint.ts";
import type { Bindings } from "./cartridge.ts";
import type { NamedManifest } from "./emit-cartridge.ts";
import { compileExpressions, type ExpressionReport } from "./expressions/index.ts";
import { compact } from "./program/compact.ts";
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
  const viewpoint = new Viewpoint(hostOf(roots).module);
  const reached = cratesOf(input, types)
    .flatMap(({ id }) => types.inCrate(id))
    .filter(({ typeId }) => manifest.components[typeIdKey(typeId)]);

  const usage = new Usage(manifest);
  const { components, closures, reports } = compileExpressions(
    { manifest, origins, types, reached },
    viewpoint,
  );
  const app = render({
    ...describeRoots(declarations, input.sources),
    shared: [path(["paxc_runtime", usage.hasMovingFields ? "ENGINE_BINDINGS" : "STILL_ENGINE_BINDINGS"])],
    tables: leanTables(reached, manifest, usage, viewpoint).toRust({ isPublic: false }).trimEnd(),
    expressions: closures.toRust(usage.hasEasingThemes).trimEnd(),
  });
  return {
    bindings: { app, externs: viewpoint.externs, libraries: [] },
    program: compact({ ...manifest, components }, usage.isCalled),
    reports,
  };
}
