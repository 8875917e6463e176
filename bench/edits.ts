// Every edit is new, so that no cache can have seen its result.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lockProject } from "../conformance/corpus/index.ts";

export function editTemplate(directory: string): void {
  edit(
    join(directory, "src/lib.pax"),
    /^(?:<Text text="Edit \d+"\/>\n)?/,
    `<Text text="Edit ${Date.now()}"/>\n`,
  );
}

export function editHandler(directory: string): void {
  const body = /(fn handle_pre_render\(.*\) \{)(?: std::hint::black_box\(\d+u64\);)?/;
  edit(join(directory, "src/lib.rs"), body, `$1 std::hint::black_box(${Date.now()}u64);`);
}

/** Makes a copy of a project into an app that was never built. */
export function makeAnotherApp(directory: string): void {
  edit(join(directory, "Cargo.toml"), /^((?:name|default-run) = "[\w-]+)"/gm, `$1-${Date.now()}"`);
  lockProject(directory);
  editTemplate(directory);
  editHandler(directory);
}

function edit(path: string, place: RegExp, replacement: string): void {
  const before = readFileSync(path, "utf8");
  const after = before.replace(place, replacement);
  if (after === before) throw new Error(`The benchmark found nothing to edit in ${path}`);
  writeFileSync(path, after);
}
