import type { Diagnostic } from "@paxc/diagnostics";
import { parse } from "@paxc/syntax";
import { singletonTypeId } from "@paxc/pax";
import { lowerTemplate, type LoweredTemplate, type ResolvedTag } from "../src/template/index.ts";

/** Every tag is a component of the crate. */
function resolveTag(name: string): ResolvedTag {
  const isRoute = ["Route", "RouteCard", "RouteModal"].includes(name);
  return {
    typeId: singletonTypeId(`crate::${name}`),
    routeBranch: isRoute
      ? { path_property: "path", default_property: "default", modal: name === "RouteModal" }
      : null,
    properties: [],
  };
}

/** Parses and lowers a text as the template of `crate::Subject`. */
export function lowerSubject(text: string, range?: { start: number; end: number }): LoweredTemplate {
  const source = { path: "subject.pax", text };
  const { tree, diagnostics } = parse(source, range);
  const lowered = lowerTemplate({
    source,
    tree,
    typeId: singletonTypeId("crate::Subject"),
    filePath: source.path,
    resolveTag,
  });
  return { ...lowered, diagnostics: [...diagnostics, ...lowered.diagnostics] };
}

export function brief({ line, column, code }: Diagnostic): string {
  return `${line}:${column} ${code}`;
}
