import type { PaxType, Root } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import { type Method, tokenize } from "@paxc/rust";
import type { CrateView } from "./crate-view.ts";
import { keyAt, type NameIndex, type NameKind } from "./name-index.ts";

/** Adds the `#[pax]` types, their fields and their handlers, and the types that `runnable!` names. */
export function indexDeclarations(view: CrateView, index: NameIndex): void {
  const bound = new Map(view.analysis.components.map(({ type, source }) => [type, source.text]));
  for (const owner of view.types) {
    const declare = (kind: NameKind, file: string, { name, span }: { name: string; span: Span }) => {
      const place = view.placeOf({ file, span });
      const isDownloaded = Boolean(owner.crate.checksum);
      index.add({
        ...place,
        kind,
        text: name,
        keys: [keyAt(place)],
        isDeclaration: true,
        isDownloaded,
        owner,
      });
    };
    declare("type", owner.module.file, owner.symbol.declaration);
    for (const field of owner.fields)
      if (!field.isRustOnly && !/^\d/.test(field.name)) declare("property", owner.module.file, field);
    for (const method of owner.methods)
      if (isHandler(method, owner, bound.get(owner))) declare("handler", method.module.file, method);
  }
  for (const root of view.analysis.roots) if (root.form === "runnable") indexRoot(root, view, index);
}

/** An alias can hide `NodeContext`, so a method that the template may bind counts too. */
function isHandler({ name, parameters, isHelper }: Method, { role }: PaxType, template = ""): boolean {
  if (role.kind !== "component" || isHelper) return false;
  return parameters[0]?.type.text.includes("NodeContext") || template.includes(name);
}

function indexRoot({ module, rootPath, initializer }: Root, view: CrateView, index: NameIndex): void {
  const { symbols, types } = view.analysis;
  const text = view.snapshot.input.sources.read(module.file) ?? "";
  for (const written of initializer ? [rootPath, initializer] : [rootPath]) {
    const words = tokenize(text, written).filter(({ kind }) => kind === "word");
    words.forEach(({ text, start, end }, at) => {
      const target = symbols.resolvePath(
        module,
        words.slice(0, at + 1).map((word) => word.text),
      );
      const type = target?.kind === "type" ? types.of(target) : undefined;
      const place = view.placeOf({ file: module.file, span: { start, end } });
      if (type)
        index.add({ ...place, kind: "type", text, keys: [view.keyOfType(type)], isDownloaded: false });
    });
  }
}
