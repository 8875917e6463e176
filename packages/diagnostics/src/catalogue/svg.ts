import type { CatalogueSection } from "./entry.ts";

export const svgCodes = {
  "svg-malformed": {
    severity: "error",
    summary: "A file named by `#[svg]` is not valid SVG.",
    explanation:
      "The file is not well-formed XML, or one of its view boxes, transforms, paths or polygons breaks " +
      "SVG's grammar. Fix it at the place shown, or export the drawing again.",
  },
  "svg-unsupported": {
    severity: "error",
    summary: "A file named by `#[svg]` uses a part of SVG that Pax cannot draw.",
    explanation:
      "`#[svg]` needs a `viewBox`, or else a fixed `width` and `height`, and at least one path or other " +
      "shape. Convert text and images to paths in an editor.",
  },
  "svg-element-ignored": {
    severity: "warning",
    summary: "An element of a file named by `#[svg]` will not be drawn.",
    explanation:
      "`#[svg]` does not draw text or images. Convert them to paths; most editors call this *Object to Path* " +
      "or *Flatten*. A `<use>` is left out if it names nothing in the same file, or leads back to itself.",
  },
  "svg-drawn-differently": {
    severity: "warning",
    summary: "A file named by `#[svg]` will not look as it does in a browser.",
    explanation:
      "The drawing uses something that is left out or approximated, such as a gradient, a mask, a filter " +
      "or a marker. Each cause is reported once in a file. Flatten it into plain shapes in an editor, or allow " +
      "this warning if the result is near enough. It is denied only with `checks = 2`.",
  },
} as const satisfies CatalogueSection;
