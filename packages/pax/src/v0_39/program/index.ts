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
function byTypeId<T>(definition: Encoder<T>): Encoder<Record<string, T>> {
  return (out, table) => {
    const entries = Object.entries(table).map(([key, value]) => ({ id: JSON.parse(key) as TypeId, value }));
    entries.sort((left, right) => compareTypeIds(left.id, right.id));
    out.unsigned(entries.length);
    for (const { id, value } of entries) {
      typeId(out, id);
      definition(out, value);
    }
  };
}
