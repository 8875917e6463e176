import { isWindows } from "@paxc/system";
import { portable } from "@paxc/system/path";

const PATH_FIELDS = new Set(["manifest_path", "src_path", "out_dir", "executable", "file_name", "filenames"]);

/** Parses what cargo or rustc printed, and gives the paths in it paxc's spelling. */
export function parseCargoJson<T>(text: string, respell = isWindows ? portable : undefined): T {
  if (!respell) return JSON.parse(text);
  const ofItem = (item: unknown) => (typeof item === "string" ? respell(item) : item);
  return JSON.parse(text, (name, value) => {
    if (!PATH_FIELDS.has(name)) return value;
    return Array.isArray(value) ? value.map(ofItem) : ofItem(value);
  });
}
