import type { CatalogueSection } from "./entry.ts";

export const buildCodes = {
  "not-an-app": {
    severity: "error",
    summary: "The crate declares no root component",
    explanation:
      "An app names its root with `pax_kit::runnable! { root: crate::App }`, or with `#[main]` on a component. " +
      "A crate without one is a library: build an app that depends on it instead.",
  },
  "app-panicked": {
    severity: "error",
    summary: "The app panicked in a page of the dev server",
    explanation:
      "Rust code panicked while the app ran, and the app has stopped. The calls in your crates that led there are " +
      "listed below the message, and the browser's console has the whole stack. The page loads again after the next edit.",
  },
  "expression-failed": {
    severity: "warning",
    summary: "An expression failed in a page of the dev server",
    explanation:
      "The engine could not work out the expression's value, as when an index is past the end of a list, and has used " +
      "a default in its place. It is shown once for each build.",
  },
  "invalid-paxc-setting": {
    severity: "warning",
    summary: "A key of `[package.metadata.paxc]` is unknown, or has the wrong type",
    explanation:
      "The table takes `deny-warnings`, a boolean; `allow`, a list of warnings' codes; `checks`, the number " +
      'of an edition; `engine`, which is `"tuned"` or `"stock"`; and `debug-info`, a boolean. ' +
      "A setting that cannot be read is ignored.",
  },
  "unusable-stage-output": {
    severity: "warning",
    summary:
      "A manifest or cartridge folder is damaged, or was written by another version or with other `cfg` options",
    explanation:
      "Each stage can start from the folder that the stage before it wrote. This one did not match its index, " +
      "so the project's sources were compiled instead. Write the folder again to be rid of the warning.",
  },
} as const satisfies CatalogueSection;
