import { isTable, valueAt } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { readText } from "@paxc/system";
import { join } from "@paxc/system/path";
import { basename } from "node:path/posix";
import type { Page } from "./page.ts";

export interface Example extends Page {
  /** Such as `increment`, or `fixtures/space-game`. */
  readonly name: string;
  /** Pax keeps it to test a feature, and does not show it off. */
  readonly isFixture: boolean;
  /** Its sources, by their paths in its crate. */
  readonly files: readonly string[];
}

const SOURCE = /^examples\/((?:fixtures\/)?[^/]+)\/(src\/.+\.(?:pax|rs))$/;

/** The examples in the pax-docs crate, by name, with the fixtures last. */
export function readExamples(crate: string): Example[] {
  const sources = new Map<string, Map<string, string>>();
  for (const [path, text] of Object.entries(readBundle(join(crate, "bundled-example-sources.json")))) {
    const [, name, file] = SOURCE.exec(path) ?? [];
    if (name && file) sources.set(name, (sources.get(name) ?? new Map()).set(file, String(text)));
  }
  return [...sources]
    .map(([name, files]) => exampleOf(name, files))
    .sort((a, b) => Number(a.isFixture) - Number(b.isFixture) || (a.name < b.name ? -1 : 1));
}

function readBundle(path: string): Record<string, unknown> {
  let files: unknown;
  try {
    files = valueAt(JSON.parse(readText(path)), "files");
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (isTable(files)) return files;
  throw new ToolError(`${path} is damaged; delete its folder, and cargo will unpack it again`);
}

function exampleOf(name: string, sources: ReadonlyMap<string, string>): Example {
  const words = basename(name).split(/[-_]/);
  const title = `Example: ${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" ")}`;
  // The root component is where a reader starts.
  const isRoot = (file: string) => Number(file.startsWith("src/lib."));
  const files = [...sources.keys()].sort().sort((a, b) => isRoot(b) - isRoot(a));
  const sections = files.map((file) => `## \`${file}\`\n\n${fenced(file, sources.get(file)!)}`);
  return {
    ...{ id: `examples/${name}`, name, title, files, depth: 0 },
    isFixture: name.startsWith("fixtures/"),
    summary: `${files.length} source file${files.length === 1 ? "" : "s"}`,
    text: `${[`# ${title}`, ...sections].join("\n\n")}\n`,
  };
}

/** The fence is longer than any that the source holds. */
function fenced(file: string, source: string): string {
  const fence = (source.match(/`{3,}/g) ?? []).reduce((a, b) => (a.length > b.length ? a : `${b}\``), "```");
  return `${fence}${file.endsWith(".rs") ? "rust" : "pax"}\n${source.trimEnd()}\n${fence}`;
}
