import { type ExpressionOrigin, expressionsIn, type PaxType, type PaxTypes } from "@paxc/analysis";
import { RustTypes } from "@paxc/check";
import { type ComponentDefinition, type ExpressionInfo, type PaxManifest, typeIdKey } from "@paxc/pax";
import { GLOBALS, UNKNOWN } from "@paxc/pax/language";
import type { PathResolver } from "../bindings/path-resolver.ts";
import { Callees } from "./callees.ts";
import { Closures } from "./closures.ts";
import { ExpressionCompiler, type ExpressionReport } from "./compile-expression.ts";
import type { Names } from "./inputs.ts";
import { Rewriter } from "./rewrite.ts";

export { originOfLine, withoutOrigins } from "./closures.ts";
export type { ExpressionReport };

export interface Subject {
  readonly manifest: PaxManifest;
  readonly origins: readonly ExpressionOrigin[] | undefined;
  readonly types: PaxTypes;
  /** The types that the manifest holds. */
  readonly reached: readonly PaxType[];
}

export interface CompiledExpressions {
  /** By the manifest's keys. They call the closures, and one more of them is the table of those calls. */
  readonly components: Readonly<Record<string, ComponentDefinition>>;
  readonly closures: Closures;
  /** For the crates that the user can change. */
  readonly reports: readonly ExpressionReport[];
}

export function compileExpressions(
  { manifest, origins, types, reached }: Subject,
  paths: PathResolver,
): CompiledExpressions {
  const rust = RustTypes.of(types);
  const [callees, closures] = [new Callees(reached, rust, paths), new Closures()];
  const originOf = new Map(expressionsIn(manifest).map((info, at) => [info, origins?.[at]]));
  const components = { ...manifest.components };
  let reports: ExpressionReport[] = [];

  for (const type of reached.filter(({ role }) => role.kind === "component")) {
    const definition = components[typeIdKey(type.typeId)]!;
    const nowhere = {
      file: definition.template?.template_source_file_path ?? type.module.file,
      line: 1,
      text: "",
    };
    const locate = (info?: ExpressionInfo) => (info && originOf.get(info)) ?? nowhere;
    const compiler = new ExpressionCompiler(callees, closures, locate);
    components[typeIdKey(type.typeId)] = new Rewriter(compiler).component(definition, namesOf(type, rust));
    if (!type.crate.checksum) reports = reports.concat(compiler.reports);
  }
  const table = closures.finish();
  return { components: { ...components, [typeIdKey(table.type_id)]: table }, closures, reports };
}

function namesOf(component: PaxType, rust: RustTypes): Names {
  const fields = rust.declaredOf(component).fields!();
  return (name) => {
    if (name.startsWith("$")) return name === "$base" ? UNKNOWN : GLOBALS.get(name.slice(1));
    const field = fields.get(name);
    return field?.isPlain ? undefined : field?.type.value;
  };
}
