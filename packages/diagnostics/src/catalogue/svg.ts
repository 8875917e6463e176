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
      "`#[svg]` needs a `viewBox` and at least one `<path>` or `<polygon>`. Paths may hold lines and " +
      "Bézier curves, but no arcs. A paint is a hexadecimal colour, `black`, `white`, `transparent` or " +
      "`none`. Flatten the drawing to those in an editor.",
  },
  "svg-element-ignored": {
    severity: "warning",
    summary: "An element of a file named by `#[svg]` will not be drawn.",
    explanation:
      "`#[svg]` draws only `<path>` and `<polygon>`, so circles, rectangles, lines, text, images and " +
      "`<use>` go missing. Convert them to paths; most editors call this *Object to Path* or *Flatten*.",
  },
} as const satisfies CatalogueSection;
