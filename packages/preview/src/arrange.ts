import { type Analysis, type PaxType, WRAPPER_FILE } from "@paxc/analysis";
import { RustTypes } from "@paxc/check";
import { formatDiagnostic } from "@paxc/diagnostics";
import { type ComponentDefinition, typeIdKey } from "@paxc/pax";
import type { Sources } from "@paxc/rust";
import { join } from "node:path/posix";
import { controlsOf } from "./controls.ts";
import { docsOf, nameEntries, sourceOf } from "./entries.ts";
import type { Events } from "./events.ts";
import type { Faults } from "./faults.ts";
import type { Entry } from "./protocol.ts";
import { publicComponents } from "./public-components.ts";
import { STAGE, Staging } from "./staging.ts";
import type { FrameTemplate, Templates } from "./templates.ts";

interface Context extends Pick<Faults, "broken"> {
  readonly events: Events;
  readonly sources: Sources;
}

const NO_CONTROLS: Entry["controls"] = [];

/** Decides what a gallery lists, and gives each entry that can be shown a frame. */
export function arrange(analysis: Analysis, context: Context): { templates: Templates; entries: Entry[] } {
  const { events, broken } = context;
  const { program, reached } = analysis;
  const written = new Map(analysis.components.map((it) => [it.type, it]));
  const wrapper = reached.find(({ isPreview, name }) => isPreview && name === WRAPPER_FILE);
  const examples = reached.filter((type) => type.isPreview && type !== wrapper);
  const names = kept(analysis.types, examples, () => nameEntries(publicComponents(analysis), examples));
  const staging = new Staging(
    events,
    program.components.find(({ type_id }) => type_id === wrapper?.typeId && !broken.has(wrapper)),
  );

  const typesById = new Map(reached.map((type) => [type.typeId, type]));
  const definitions = program.components.flatMap((definition) => {
    const type = typesById.get(definition.type_id)!;
    if (broken.has(type)) return [];
    if (!type.isPreview) return [definition];
    return [
      kept(definition, [staging.key], () =>
        type === wrapper ? staging.logged(definition) : staging.preview(definition),
      ),
    ];
  });

  const frames: FrameTemplate[] = [];
  const entries = [...names].map(([type, name]): Entry => {
    const source = written.get(type);
    const controls = type.isPreview
      ? NO_CONTROLS
      : kept(type.fields, [source?.lowered], () => controlsOf(type, source, RustTypes.of(analysis.types)));
    const errors = new Set([type, wrapper].flatMap((it) => [...((it && broken.get(it)) ?? [])]));
    const describe = (): Entry => ({
      ...{ name, controls, docs: docsOf(type, source), source: source && sourceOf(source) },
      kind: type.isPreview ? "example" : "component",
      uses: [...new Set(source?.tags.values())].flatMap((held) => names.get(held) ?? []),
      events: events.sentBy.get(type.typeId._type_id) ?? [],
      errors: [...errors].map((error) => formatDiagnostic(error, { sources: readable(context.sources) })),
    });
    if (errors.size > 0) return describe();
    const { definition, frame } = kept(type, [staging.key, name, controls], () =>
      framed(type, name, controls, staging),
    );
    definitions.push(definition);
    frames.push(frame);
    return kept(frame, [source?.lowered, names, events], describe);
  });

  const manifest = {
    components: Object.fromEntries([STAGE, ...definitions].map((it) => [typeIdKey(it.type_id), it])),
    main_component_type_id: STAGE.type_id,
    type_table: program.typeTable,
    assets_dirs: assetFoldersOf(analysis, context.sources),
    engine_import_path: program.engineImportPath,
  };
  return { templates: { manifest, frames }, entries };
}

/** A test may mount a component of any library, and the site is not built again for it. */
function assetFoldersOf({ assetFolders, types }: Analysis, sources: Sources): string[] {
  const others = types.libraries().map(({ directory }) => join(directory, "assets"));
  return [...new Set([...assetFolders, ...others.filter((folder) => sources.list(folder))])];
}

function framed(
  type: PaxType,
  name: string,
  controls: Entry["controls"],
  staging: Staging,
): { definition: ComponentDefinition; frame: FrameTemplate } {
  const definition = type.isPreview
    ? staging.frameOfExample(name, type)
    : staging.frameOfComponent(name, type, controls);
  return { definition, frame: { name, key: typeIdKey(definition.type_id), controls } };
}

const last = new WeakMap<object, { readonly inputs: readonly unknown[]; readonly value: unknown }>();

/** The same object as before for the same `owner` and `inputs`, since later stages compare by identity first. */
function kept<T>(owner: object, inputs: readonly unknown[], make: () => T): T {
  const before = last.get(owner)?.inputs;
  if (before?.length !== inputs.length || before.some((input, at) => input !== inputs[at]))
    last.set(owner, { inputs, value: make() });
  return last.get(owner)!.value as T;
}

/** An error may be about a file that is not text. */
function readable(sources: Sources): Pick<Sources, "read"> {
  return {
    read(path) {
      try {
        return sources.read(path);
      } catch {
        return undefined;
      }
    },
  };
}
