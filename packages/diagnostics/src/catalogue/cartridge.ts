import type { CatalogueSection } from "./entry.ts";

export const cartridgeCodes = {
  "expression-not-compiled": {
    severity: "error",
    summary: "rustc rejects the Rust that paxc made of an expression",
    explanation:
      "This is a fault in paxc. `--expressions interpreted`, or the option `expressions` of an Nx target, builds " +
      "the same app with the engine's interpreter, as pax-cli does.",
  },
} as const satisfies CatalogueSection;
