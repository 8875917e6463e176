import { entryOf } from "@paxc/rust";
import type { Indexed } from "../names/index-workspace.ts";

export const API_CRATE = "pax_runtime_api";

/** What `#[pax]` implements and `Property<T>` asks of `T`. Without them, `self.rows.get()` has no type. */
const TRAITS = {
  Clone: "::core::clone::Clone for $ { fn clone(&self) -> Self { loop {} } }",
  Default: "::core::default::Default for $ { fn default() -> Self { loop {} } }",
  Interpolatable: `::${API_CRATE}::Interpolatable for $ {}`,
};

/** The user's Rust as rust-analyzer gets it. Stand-ins for the macro's output come last, so that no place moves. */
export function rustTexts({ views, workspace }: Indexed): Map<string, string> {
  const impls = new Map<string, Set<string>>();
  for (const view of views) {
    for (const { crate, module, name, custom, generics, symbol } of view.types) {
      if (crate.checksum || generics.length > 0) continue;
      const { path } = view.placeOf({ file: module.file, span: symbol.declaration.span });
      const type = ["crate", ...module.path, name].join("::");
      for (const [trait, text] of Object.entries(TRAITS))
        if (!custom.includes(trait))
          entryOf(impls, path, () => new Set()).add(`impl ${text.replace("$", type)}`);
    }
  }
  const paths = workspace.members.flatMap(({ files }) => files).filter((path) => path.endsWith(".rs"));
  return new Map(
    paths.map((path) => [path, [workspace.read(path) ?? "", ...(impls.get(path) ?? [])].join("\n")]),
  );
}
