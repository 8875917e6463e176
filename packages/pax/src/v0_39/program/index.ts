import { compareTypeIds, type PaxManifest, type TypeId } from "../model/index.ts";
import { ByteWriter } from "./byte-writer.ts";
import { component } from "./components.ts";
import { type Encoder, list, struct, text } from "./encoders.ts";
import { typeDefinition, typeId } from "./types.ts";

const MAGIC = "PAXM\0BIN";
const FORMAT_VERSION = 6;

/** The manifest as the bytes that the engine's `pax_manifest::binary::from_slice` reads. */
export function encodeProgram(manifest: PaxManifest): Uint8Array {
  const out = new ByteWriter();
  for (const letter of MAGIC) out.byte(letter.charCodeAt(0));
  out.byte(FORMAT_VERSION);
  program(out, manifest);
  return out.finish();
}

const program = struct<PaxManifest>({
  components: byTypeId(component),
  main_component_type_id: typeId,
  type_table: byTypeId(typeDefinition),
  assets_dirs: list(text),
  engine_import_path: text,
});

/** Sorted, so that the bytes do not depend on the order in which types were found. */
function byTypeId<T extends object>(definition: Encoder<T>): Encoder<Record<string, T>> {
  // A process that compiles many times is given the same object for a definition that has not changed.
  const known = new WeakMap<T, { readonly key: string; readonly id: TypeId; readonly bytes: Uint8Array }>();
  return (out, table) => {
    const entries = Object.entries(table).map(([key, value]) => {
      if (known.get(value)?.key === key) return known.get(value)!;
      const id: TypeId = JSON.parse(key);
      const bytes = out.aside(() => {
        typeId(out, id);
        definition(out, value);
      });
      return known.set(value, { key, id, bytes }).get(value)!;
    });
    entries.sort((left, right) => compareTypeIds(left.id, right.id));
    out.unsigned(entries.length);
    for (const { bytes } of entries) out.raw(bytes);
  };
}
