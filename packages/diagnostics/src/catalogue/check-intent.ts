import type { CatalogueSection } from "./entry.ts";

/** Templates that build and run, but do not do what they seem to. */
export const checkIntentCodes = {
  "unstyled-class": {
    severity: "warning",
    since: 2,
    summary: "Nothing styles a class.",
    explanation:
      "A class is styled by the rules and timelines of its own template, and by the themes that the template " +
      "imports. A theme does not reach into the templates of the components that are used there. A class may " +
      "be a mere label, so it is reported only if its element has no other style, if it is nearly the name of " +
      "an unused rule, or if a theme that is not imported has it.",
  },
  "unimported-theme": {
    severity: "warning",
    since: 2,
    summary: "No template imports one of an app's themes.",
    explanation:
      "A component that has rules and no elements does something only inside `<ImportSettings>`. A library's " +
      "themes are not reported, and nor is one that a preview uses.",
  },
  "unmatched-link": {
    severity: "warning",
    since: 2,
    summary: "A `Link` leads to a path that no route has.",
    explanation:
      "Only an app's own links are checked, where the `url` is written out and starts with `/`. A link to a " +
      "file, into a new tab or under one of the `server_owned_prefixes` is not.",
  },
  "placeholder-in-string": {
    severity: "warning",
    since: 2,
    summary: "A string names a property in braces.",
    explanation:
      'Pax shows a string as it is written. Join the parts in an expression: `text={"New " + draft}`.',
  },
  "misnamed-lifecycle-method": {
    severity: "warning",
    since: 2,
    summary: "A method is named almost like `on_mount` or its kin, and nothing calls it.",
    explanation:
      "Only `on_mount`, `on_tick`, `on_pre_render` and `on_unmount`, with or without `on_`, are bound by name. " +
      "Rename the method, or bind it in the template: `@settings { @mount: on_mounted }`.",
  },
  "covering-background": {
    severity: "warning",
    since: 2,
    summary: "An opaque rectangle fills its parent, and is written before other elements.",
    explanation: "Pax draws an earlier element over a later one, so a background comes last.",
  },
  "one-way-input": {
    severity: "warning",
    since: 2,
    summary: "Rust reads a property that a control shows, but does not change.",
    explanation:
      "`text={query}` only sends the property's value to the control. Write `text=bind:query` to get the " +
      "user's edits back, or handle the control's event.",
  },
} as const satisfies CatalogueSection;
