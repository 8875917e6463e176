import type { CatalogueSection } from "./entry.ts";

export const manifestCodes = {
  "unknown-component": {
    severity: "error",
    summary: "A tag names no component.",
    explanation:
      "A tag names a `#[pax]` type, as seen from the Rust module that declares the template's component. Check its spelling, that a `mod` item names its file, that no `cfg` turns it off, and that its crate is a dependency.",
  },
  "ambiguous-component": {
    severity: "error",
    summary: "A tag could name more than one component.",
    explanation:
      "A component whose name is unique needs no import. When several share a name, choose one with `use`, in the Rust module that declares the template's component. `use … as` lets one template have both.",
  },
  "missing-template": {
    severity: "error",
    summary: "The file named by `#[file]` or `#[svg]` does not exist.",
    explanation:
      "The path starts from the crate's folder, or else from its `src/`. It does not start from the Rust file that holds the attribute.",
  },
  "invalid-attribute": {
    severity: "error",
    summary: "An attribute of a `#[pax]` type is malformed, or conflicts with another.",
    explanation:
      'A type has at most one of `#[file("…")]`, `#[svg("…")]`, `#[inlined(…)]` and `#[primitive("…")]`. `#[route_branch]` takes `path = "…"`, `default = "…"` and `modal = true`. `#[init(…)]` belongs with `#[main]`.',
  },
  "invalid-root": {
    severity: "error",
    summary: "A root is wrongly declared.",
    explanation:
      "`pax_kit::runnable! { root: crate::App, init: crate::start }` names a `#[pax]` component that has a template; `init` is optional. A crate may have several roots, each with one `init`. The older `#[main]` can be used only for a crate's one root.",
  },
} as const satisfies CatalogueSection;
