import { didYouMean, type Diagnostic, type Span } from "@paxc/diagnostics";
import { DEFAULT_ENGINE_PATH } from "@paxc/pax";
import {
  argumentsOf,
  attributeOf,
  parsePath,
  resolveType,
  type MacroCall,
  type Module,
  type Symbols,
  type Written,
} from "@paxc/rust";
import type { PaxType, Root } from "../analysis.ts";
import type { PaxTypeIndex } from "./pax-types.ts";
import type { RustReporter } from "./reporter.ts";

type Report = (module: Module, span: Span, message: string, hint?: string) => undefined;

const KEYS = ["root", "init", "engine_import_path"];
const FORM = "write `pax_kit::runnable! { root: crate::App }`";

/** The root crate's roots. Those of its dependencies are their own affair. */
export function findRoots(
  symbols: Symbols,
  types: PaxTypeIndex,
  reporter: RustReporter,
): { roots: Root[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (...fault) => void diagnostics.push(reporter.diagnose("invalid-root", ...fault));
  const runnables = symbols
    .crate(symbols.graph.root)
    .modules.flatMap((module) =>
      module.body.macroCalls.flatMap(
        (call) => (call.name === "runnable" && runnableRoot(module, call, types, report)) || [],
      ),
    );
  const mains = types.inCrate(symbols.graph.root).flatMap((type) => mainRoot(type) ?? []);
  for (const { module, span, type } of mains.slice(runnables.length > 0 ? 0 : 1)) {
    const hint = `remove \`#[main]\`, and write \`pax_kit::runnable! { root: ${type.name} }\` if this is a root too`;
    report(module, span, "`#[main]` cannot be used in a crate that has another root", hint);
  }

  const byType = new Map<PaxType, Root>();
  for (const root of [...runnables, ...mains]) {
    const { type, module, rootPath, initializer } = root;
    const first = byType.get(type);
    if (type.role.kind !== "component") {
      if (type.diagnostics.length > 0) continue;
      const hint = 'give it one with `#[file("app.pax")]`, `#[svg("app.svg")]` or `#[inlined(…)]`';
      report(module, rootPath, `\`${type.name}\` cannot be a root, as it has no template`, hint);
    } else if (!first) {
      byType.set(type, root);
    } else if (root.form === "runnable" && !startAlike(first, root)) {
      const { file, line } = reporter.placeOf(first.module, first.span);
      const hint = `keep this declaration or the one at ${file}:${line}`;
      report(
        module,
        initializer ?? rootPath,
        `the root \`${type.name}\` is declared twice, with different \`init\`s`,
        hint,
      );
    }
  }
  return { roots: [...byType.values()].sort((a, b) => (a.entry < b.entry ? -1 : 1)), diagnostics };
}

function startAlike(first: Root, second: Root): boolean {
  const [one, other] = [first, second].map(
    ({ initializer }) => initializer && parsePath(initializer.text)?.join("::"),
  );
  return one === other && (one === undefined || one.startsWith("crate::") || first.module === second.module);
}

function mainRoot(type: PaxType): Root | undefined {
  const { declaration, module } = type.symbol;
  const main = attributeOf(declaration, "main");
  if (!main || main.input) return undefined;
  return {
    entry: type.typeId._type_id,
    type,
    module,
    span: main.span,
    form: "main",
    rootPath: { text: declaration.name, ...declaration.span },
    initializer: attributeOf(declaration, "init")?.input,
    engineImportPath: type.engineImportPath,
  };
}

function runnableRoot(
  module: Module,
  call: MacroCall,
  types: PaxTypeIndex,
  report: Report,
): Root | undefined {
  const given = new Map<string, Written>();
  for (const { key, value } of argumentsOf(call.input, ":")) {
    if (!KEYS.includes(key.text)) {
      return report(
        module,
        key,
        `\`runnable!\` has no key \`${key.text}\``,
        didYouMean(key.text, KEYS) ?? FORM,
      );
    }
    if (given.has(key.text)) return report(module, key, `\`${key.text}\` is given twice`, "remove one");
    if (!value || !parsePath(value.text)) {
      return report(
        module,
        value ?? key,
        `\`${key.text}\` takes a Rust path, followed by a comma or the end`,
        FORM,
      );
    }
    given.set(key.text, value);
  }
  const rootPath = given.get("root");
  if (!rootPath) return report(module, call.span, "`runnable!` names no `root`", FORM);
  const type = types.named(module, rootPath.text);
  if (!type) return report(module, rootPath, ...whyNoRoot(module, rootPath.text, types));
  return {
    entry: type.typeId._type_id,
    type,
    module,
    span: call.span,
    form: "runnable",
    rootPath,
    initializer: given.get("init"),
    engineImportPath: given.get("engine_import_path")?.text ?? DEFAULT_ENGINE_PATH,
  };
}

function whyNoRoot(module: Module, path: string, types: PaxTypeIndex): [message: string, hint?: string] {
  const resolved = resolveType(types.resolver, module, path);
  if (resolved.kind === "path" && resolved.target) {
    return [`\`${path}\` is not a Pax component`, "mark it `#[pax]` and give it a template"];
  }
  const name = parsePath(path)!.at(-1)!;
  const components = types.inCrate(module.crate.id).filter(({ role }) => role.kind === "component");
  const namesake = components.find((type) => type.name === name);
  const hint = namesake
    ? `did you mean \`${namesake.typeId._type_id}\`?`
    : didYouMean(
        name,
        components.map((type) => type.name),
      );
  return [`there is no component \`${path}\``, hint];
}
