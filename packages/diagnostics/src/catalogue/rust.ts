import type { CatalogueSection } from "./entry.ts";

export const rustCodes = {
  "missing-module": {
    severity: "error",
    summary: "A Rust module has no file.",
    explanation:
      "`mod shop;` needs `shop.rs` or `shop/mod.rs`. They are looked for beside `lib.rs` or `mod.rs`, and in the folder `a/` for a module that is itself in `a.rs`. Create the file, or name another with `#[path]`.",
  },
  "unclosed-rust": {
    severity: "error",
    summary: "A bracket, string or comment in a Rust file is never closed.",
    explanation:
      "Nothing after it can be read. The place shown is the outermost opening; what is missing may belong to a bracket or string inside it.",
  },
} as const satisfies CatalogueSection;
