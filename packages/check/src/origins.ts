import { descendantsOf } from "@paxc/syntax";
import type { Analysis } from "@paxc/analysis";
import { placeOf, type Place } from "@paxc/diagnostics";
import { plainName, type Sources } from "@paxc/rust";

/** What the user wrote that made the generated Rust for a type mention `name`: an event's binding, a member, or the type. */
export function originOfGenerated(
  analysis: Analysis,
  sources: Sources,
  typeId: string,
  name: string,
): Place | undefined {
  const type = analysis.reached.find((type) => type.typeId._type_id === typeId);
  if (!type) return undefined;
  const template = analysis.components.find((component) => component.type === type);
  const binding = descendantsOf(template?.tree.items ?? [])
    .flatMap((node) => [
      ...(node.kind === "element" ? node.attributes : []),
      ...(node.kind === "settings" ? node.entries : []),
    ])
    .flatMap((entry) => (entry.kind === "event" ? entry.handler.name : []))
    .find(({ text }) => text === plainName(name));
  if (binding) return placeOf(template!.source, binding.span);

  const field = type.fields.find((field) => field.name === name);
  const method = field ? undefined : type.methods.find((method) => method.name === name);
  const path = (method ?? type).module.file;
  return placeOf({ path, text: sources.read(path) ?? "" }, (field ?? method ?? type.symbol.declaration).span);
}
