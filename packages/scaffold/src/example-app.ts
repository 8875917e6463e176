import { isTable, parseToml, tableAt } from "@paxc/cargo-model";
import type { Starter } from "@paxc/pax-docs";
import type { Tree } from "@paxc/task-inputs";
import { join } from "node:path/posix";
import { appFiles } from "./app.ts";
import { TomlDocument, tomlString } from "./edit-toml.ts";
import { planCrate, writeCrate, type CrateRequest, type NewCrate } from "./new-crate.ts";

export interface ExampleApp extends NewCrate {
  /** By their paths in the tree. A tree holds only text, so the caller writes these with it. */
  readonly assets: ReadonlyMap<string, Buffer>;
}

/** What is taken from an example's Cargo.toml. Its profiles are not, so that the app shares the stored engine. */
const EXTENDED_TABLES = ["package.metadata.pax", "dependencies"];

/** Like `addApp`, with an example's sources and assets in place of the starter's. */
export function addExampleApp(
  tree: Tree,
  request: CrateRequest,
  taken: ReadonlyMap<string, string>,
  example: Starter,
): ExampleApp {
  const crate = planCrate(tree, request, taken);
  const files = appFiles(crate);
  files["Cargo.toml"] = extended(files["Cargo.toml"], String(example.get("Cargo.toml") ?? ""));
  const assets = new Map<string, Buffer>();
  // The files at its top, a script and a README, are for a checkout of Pax.
  for (const [path, content] of [...example].filter(([path]) => path.includes("/"))) {
    if (/\.(rs|pax)$/.test(path)) files[path] = content.toString();
    else assets.set(join(crate.directory, path), content);
  }
  writeCrate(tree, crate, request, files);
  return { ...crate, assets };
}

function extended(ours: string, theirs: string): string {
  const document = new TomlDocument("Cargo.toml", ours);
  // Pax's examples were not written to paxc's warnings, which are still shown.
  document.remove((keys) => keys.join(".") === "package.metadata.paxc.deny-warnings");
  for (const table of EXTENDED_TABLES) {
    const entriesIn = (text: string) => tableAt(parseToml(text).table, ...table.split("."));
    for (const [key, value] of Object.entries(entriesIn(theirs)))
      if (!(key in entriesIn(ours))) document.addEntry(table, key, inlineToml(value));
  }
  return document.text;
}

function inlineToml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineToml).join(", ")}]`;
  if (!isTable(value)) return typeof value === "string" ? tomlString(value) : String(value);
  const entries = Object.entries(value).map(([key, item]) => `${key} = ${inlineToml(item)}`);
  return `{ ${entries.join(", ")} }`;
}
