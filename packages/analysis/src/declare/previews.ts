import { singletonTypeId, type TypeId } from "@paxc/pax";
import { entryOf, type Module, type Sources } from "@paxc/rust";
import { join } from "node:path/posix";
import type { Declarations, PaxType, PaxTypes, ProjectInput } from "../analysis.ts";
import { templateCandidates } from "../assemble/load-template.ts";
import { settingsOf } from "./attributes.ts";

/** In a crate's folder. */
export const PREVIEWS_FOLDER = "previews";
/** It surrounds every preview and lends it its styles, and is none itself. */
export const WRAPPER_FILE = `${PREVIEWS_FOLDER}/_wrapper.pax`;
/** Links may lead in a circle. */
const MAX_DEPTH = 8;
const START = { start: 0, end: 0 };

/** The id of the one Rust type that stands behind every preview, or of one template of that type. */
export function previewTypeId(template?: string): TypeId {
  return singletonTypeId(template === undefined ? "paxc::Preview" : `paxc::Preview<${template}>`, "Preview");
}

/** Later stages tell by a type's identity that the Rust has not changed. */
const known = new WeakMap<PaxTypes, Map<string, PaxType>>();

/** A component for each template under the root crate's `previews/`, named by its path. No template is read. */
export function previewsOf(
  { graph, sources }: Pick<ProjectInput, "graph" | "sources">,
  { symbols, types }: Pick<Declarations, "symbols" | "types">,
): PaxType[] {
  const { directory } = graph.crates[graph.root]!;
  const paths = templatesUnder(PREVIEWS_FOLDER, directory, sources);
  if (paths.length === 0) return [];
  const taken = new Set(
    types
      .inCrate(graph.root)
      .flatMap((type) =>
        type.role.kind === "component" && "path" in type.role.template
          ? templateCandidates(type, type.role.template.path)
          : [],
      ),
  );
  const made = entryOf(known, types, () => new Map<string, PaxType>());
  return paths
    .filter((path) => !taken.has(join(directory, path)))
    .map((path) => entryOf(made, path, () => previewAt(path, symbols.crate(graph.root).root)));
}

function templatesUnder(folder: string, directory: string, sources: Sources, depth = 0): string[] {
  const names = (sources.list(join(directory, folder)) ?? []).filter((name) => !name.startsWith("."));
  return names.flatMap((name) => {
    if (name.endsWith(".pax")) return [`${folder}/${name}`];
    const goesOn = name.endsWith("/") && depth < MAX_DEPTH;
    return goesOn ? templatesUnder(`${folder}/${name.slice(0, -1)}`, directory, sources, depth + 1) : [];
  });
}

/** It is as if declared in the crate's root module, with no fields and no methods. */
function previewAt(path: string, module: Module): PaxType {
  const declaration = {
    ...({ kind: "struct", shape: "named", visibility: "private" } as const),
    ...{ name: path, span: START, generics: [], fields: [] },
  };
  return {
    ...settingsOf(declaration, () => {}),
    isPreview: true,
    name: path,
    symbol: { kind: "type", module, declaration },
    crate: module.crate,
    module,
    typeId: previewTypeId(path),
    modulePath: "crate",
    role: { kind: "component", template: { kind: "file", path, span: START } },
    generics: [],
    fields: [],
    methods: [],
    diagnostics: [],
  };
}
