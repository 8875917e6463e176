import { execaSync } from "execa";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cargoHome, rustEnv } from "../../e2e/support/rust.ts";

export const PAX_VERSION = "0.39.1";

export interface Example {
  name: string;
  /** One of the showpieces, rather than a fixture. */
  topLevel: boolean;
  /** Its Cargo.toml, Rust and templates, by relative path. */
  sources: Record<string, string>;
  /** The examples that it depends on by path. */
  siblings: string[];
}

let loaded: Example[] | undefined;

/** Pax's example projects, by name, from the crate that holds its documentation. */
export function examples(): Example[] {
  return (loaded ??= readExamples());
}

export function exampleNamed(name: string): Example {
  const example = examples().find((candidate) => candidate.name === name);
  if (!example) throw new Error(`Pax has no example named ${name}`);
  return example;
}

function readExamples(): Example[] {
  const { files } = JSON.parse(readFileSync(fetchBundle(), "utf8")) as { files: Record<string, string> };
  const byName = new Map<string, Example>();
  for (const [path, text] of Object.entries(files)) {
    const [, fixture, name, file] = /^examples\/(fixtures\/)?([^/]+)\/(.+)$/.exec(path) ?? [];
    if (!name || !file) throw new Error(`${path} belongs to no example`);
    const example = byName.get(name) ?? { name, topLevel: !fixture, sources: {}, siblings: [] };
    byName.set(name, example);
    example.sources[file] = text;
    if (file === "Cargo.toml") {
      const published = withPublishedEngine(text);
      example.sources[file] = published;
      example.siblings = [...published.matchAll(/path\s*=\s*"\.\.\/([\w-]+)"/g)].map((match) => match[1]!);
    }
  }
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The examples name Pax's crates by their paths in Pax's repository, and by version. */
function withPublishedEngine(cargoToml: string): string {
  const path = String.raw`path\s*=\s*"(?:\.\./){2,}pax-[\w-]+"`;
  return cargoToml.replace(new RegExp(String.raw`,\s*${path}|${path}\s*,\s*`, "g"), "");
}

function fetchBundle(): string {
  if (!findBundle()) execaSync("cargo", ["info", `pax-docs@${PAX_VERSION}`], { cwd: tmpdir(), env: rustEnv });
  const bundle = findBundle();
  if (!bundle) throw new Error(`cargo did not unpack pax-docs ${PAX_VERSION}`);
  return bundle;
}

function findBundle(): string | undefined {
  const registries = join(cargoHome, "registry", "src");
  return (existsSync(registries) ? readdirSync(registries) : [])
    .map((registry) => join(registries, registry, `pax-docs-${PAX_VERSION}`, "bundled-example-sources.json"))
    .find((path) => existsSync(path));
}
