// The file from which an app's link reads the engine's chunks, one at a time as it comes to need them.
//
//   four numbers   the lengths of the next three parts, and of wasm-bindgen's section
//   the summary    JSON
//   the offsets    a number for each chunk, and one for the end: where its record starts among the records
//   the names      a hash table with open addressing. An entry is a name's hash and its record's number plus one.
//   wasm-bindgen's section
//   the records    a chunk, or a further name for one
//
// Numbers outside records have four bytes, in the machine's order.

export const HEAD_BYTES = 16;

/** A record starts with the place of its kind in this list. */
export const KINDS = ["function", "import", "constant", "variable", "alias"] as const;

/** How a relocation's record names its target. Numbers from `firstChunk` on are those of records. */
export const TARGET = { none: 0, external: 1, firstChunk: 2 } as const;

export function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
