import type { CatalogueSection } from "./entry.ts";

export const appleCodes = {
  "invalid-apple-metadata": {
    severity: "error",
    summary: "A value under `[package.metadata.pax]` cannot be used for macOS or iOS.",
    explanation:
      "Titles, versions and paths are strings. A bundle identifier holds letters, digits, hyphens and dots. " +
      "`info_plist` and `entitlements` are tables, and their `_file` forms name a property list. Neither may " +
      "set what another key or Xcode's signing does. Entitlements go under `macos`, `ios` or `ipados`.",
  },
  "invalid-apple-host": {
    severity: "error",
    summary: "The ejected Xcode project under `interfaces/` cannot be read.",
    explanation:
      "It needs the layout that `paxc eject` writes, with the project's and the plists' names unchanged. " +
      "Fix the file that is named, or remove the folder to use Pax's own host.",
  },
  "xcode-error": {
    severity: "error",
    summary: "Xcode could not build the app from its package.",
    explanation:
      "The message holds Xcode's own errors, and the hint names its whole log. `--stage package` writes the " +
      "project, which Xcode can then open.",
  },
} as const satisfies CatalogueSection;
