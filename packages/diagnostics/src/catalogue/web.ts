import type { CatalogueSection } from "./entry.ts";

export const webCodes = {
  "invalid-web-metadata": {
    severity: "error",
    summary: "A value under `[package.metadata.pax]` cannot be used for the web.",
    explanation:
      "Titles, names and paths are strings. `site_url` is an absolute HTTP or HTTPS address with no query or " +
      "fragment. `social_image` and `social_image_alt` go together. `server_owned_prefixes` is an array of " +
      'plain paths from the root, such as `["/blog"]`.',
  },
  "unknown-web-metadata": {
    severity: "warning",
    summary: "`[package.metadata.pax.web]` has a key that nothing reads.",
    explanation: "The key is ignored. Check its spelling against the keys in the hint, or remove it.",
  },
  "invalid-icon": {
    severity: "error",
    summary: "The icon or favicon that Cargo.toml names is missing or unusable.",
    explanation:
      "`icon` names a square image, from which the favicon and app icons are made. `favicon` names a file that is used as " +
      "it is. Both paths start from the folder of Cargo.toml.",
  },
  "asset-conflict": {
    severity: "error",
    summary: "Two crates have different assets at the same path.",
    explanation:
      "The `assets/` folders of an app and of its component libraries are merged into one. Rename one of the " +
      "files. A library avoids this by keeping its files in a folder of its own, such as `assets/charts/`. Xcode " +
      "puts all assets in one folder, so for macOS and iOS no two may have the same name.",
  },
  "skipped-site-file": {
    severity: "warning",
    summary: "Something in `assets/` or in an ejected interface cannot be copied into the site.",
    explanation:
      "Links are followed, but this one leads nowhere or back to a folder above it; or the entry is a socket, " +
      "pipe or device; or its name is not valid UTF-8. The site is built without it. Fix it or remove it.",
  },
  "invalid-public-file": {
    severity: "error",
    summary: "`public/` holds a symbolic link, or something that is not a file or folder.",
    explanation:
      "Everything in `public/` is published, so it may not lead outside the project. Replace the link with a " +
      "copy of the file.",
  },
  "public-file-conflict": {
    severity: "error",
    summary: "A file in `public/` has a path that the site already uses.",
    explanation:
      "`public/` cannot replace the app's page, a route's page or any other file of the build, and the names " +
      "`assets`, `snippets` and `__reloads__` are reserved. Rename the file. To change the page, run `paxc eject`.",
  },
  "invalid-web-route": {
    severity: "error",
    summary: "A route's path or metadata cannot be turned into a page.",
    explanation:
      "A path is made of literal segments, `:name` parameters and at most one `*`, at its end. A route with " +
      "`index: true` must always exist, so it cannot be inside an `if`, a `for` or a slot, and the route " +
      "around it must end in `*` to leave it a path. Routes that share an address and a depth must agree on " +
      "their metadata.",
  },
  "missing-site-url": {
    severity: "error",
    summary: "A release build has indexed routes but no `site_url`.",
    explanation:
      "A page that search engines may index states its canonical address. Set `site_url` under " +
      "`[package.metadata.pax.web]`, or set `index: false` in the routes' metadata.",
  },
} as const satisfies CatalogueSection;
