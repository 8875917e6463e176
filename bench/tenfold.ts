import { join } from "node:path";
import { exampleNamed, lockProject } from "../conformance/corpus/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";

const COPIES = Array.from({ length: 10 }, (_, copy) => copy);

/** Writes a project whose root shows ten copies of an example, each with its own modules, types and templates. */
export function unpackTenfold(name: string): string {
  const { "Cargo.toml": cargoToml, "src/main.rs": main, ...sources } = exampleNamed(name).sources;
  const declared = [
    ...Object.values(sources)
      .join("\n")
      .matchAll(/^pub (?:struct|enum) (\w+)/gm),
  ];
  const typeNames = new RegExp(String.raw`\b(?:${declared.map(([, type]) => type).join("|")})\b`, "g");
  const runnable = /pax_kit::runnable! \{ root: crate::(\w+) \}/;
  const root = runnable.exec(sources["src/lib.rs"]!)![1];

  const copied = COPIES.flatMap((copy) =>
    Object.entries(sources).map(([path, text]) => [
      path.replace("src/", `src/copy${copy}/`).replace(/lib\.rs$/, "mod.rs"),
      text
        .replace(runnable, "")
        // Pax follows a relative `use` only from a crate's root.
        .replace(/^pub use (?!crate|pax_)/gm, "$&crate::")
        .replace(typeNames, `$&${copy}`)
        .replaceAll("crate::", `crate::copy${copy}::`)
        .replaceAll('#[file("', `#[file("copy${copy}/`),
    ]),
  );
  const directory = join(devCache("bench", "tenfold"), name);
  writeFiles(directory, {
    ...Object.fromEntries(copied),
    "Cargo.toml": cargoToml!,
    "src/main.rs": main!,
    "src/lib.pax": COPIES.map((copy) => `<${root}${copy}/>\n`).join(""),
    "src/lib.rs": [
      "use pax_kit::*;",
      ...COPIES.map((copy) => `pub mod copy${copy};\nuse crate::copy${copy}::${root}${copy};`),
      "pax_kit::runnable! { root: crate::Tenfold }",
      '#[pax]\n#[file("lib.pax")]\npub struct Tenfold {}\n',
    ].join("\n"),
  });
  lockProject(directory);
  return directory;
}
