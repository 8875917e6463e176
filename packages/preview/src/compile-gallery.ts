import { analyse, type Analysis, isComponent, type ProjectInput } from "@paxc/analysis";
import { type Cartridge, emitBindings, type NamedManifest } from "@paxc/cartridge";
import { check } from "@paxc/check";
import { type Diagnostic, hasErrors } from "@paxc/diagnostics";
import { once } from "@paxc/pax/language";
import { arrange } from "./arrange.ts";
import { eventsOf } from "./events.ts";
import { containFaults } from "./faults.ts";
import { publicComponents } from "./public-components.ts";
import { keyOfTemplates, listToJson, templatesToJson } from "./templates-file.ts";

export interface GalleryCompilation {
  /** While one is an error, there is no gallery. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors that spoil only some entries. Those show them, and the others work. */
  readonly faults: readonly Diagnostic[];
  /** There is one, which holds every preview. */
  readonly manifests: readonly NamedManifest[];
  readonly cartridge?: Cartridge;
}

const TEMPLATES = "templates.json";

export function analyseGallery(input: ProjectInput): Analysis {
  return analyse(input, {
    withPreviews: true,
    from: (rust) => [
      ...publicComponents(rust),
      // An expression may name any of these.
      ...rust.types.inCrate(input.graph.root).filter((type) => !isComponent(type)),
    ],
  });
}

/** Compiles a crate's public components and its previews for a debug build. Its bindings follow the Rust alone. */
export function compileGallery(input: ProjectInput): GalleryCompilation {
  const analysis = analyseGallery(input);
  const found = check(analysis, input.sources, {
    isIncremental: input.memo.retain !== undefined,
  }).diagnostics;
  const errors = found.filter(({ severity }) => severity === "error");
  const { broken, contained } = containFaults(errors, analysis, input.sources);
  const diagnostics = found.filter((it) => !contained.has(it));
  if (hasErrors(diagnostics)) return { diagnostics: found, faults: [], manifests: [] };

  const events = eventsOf(input, analysis);
  const { templates, entries } = arrange(analysis, { events, broken, sources: input.sources });
  const { manifest } = templates;
  const id = manifest.main_component_type_id;
  const json = once(() => templatesToJson(templates));
  const cartridge = {
    bindings: emitBindings(input, analysis, manifest, "debug", { id, events: events.all }),
    // A running page takes an edit before the site is written, and need not wait for this.
    get programs() {
      return { [TEMPLATES]: json() };
    },
    entries: [{ name: id._type_id, program: TEMPLATES }],
    gallery: { catalogue: listToJson(entries), programKey: keyOfTemplates(templates) },
  };
  return { diagnostics, faults: [...contained], manifests: [{ name: id._type_id, manifest }], cartridge };
}
