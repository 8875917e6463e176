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
  "default-bundle-identifier": {
    severity: "warning",
    summary: "An app is signed for a team, and has no `bundle_identifier`.",
    explanation:
      "Apple registers an identifier to one team only, and the default, `dev.pax.<package>`, is the same for " +
      "everyone whose package has that name. Set `bundle_identifier` under `[package.metadata.pax]`. To the " +
      "system, an app with another identifier is another app, with none of the old one's data, so the hint " +
      "gives the identifiers that paxc and pax-cli have used for this project.",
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
