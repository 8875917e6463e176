import type { CatalogueSection } from "./entry.ts";

export const syntaxCodes = {
  "unexpected-token": {
    severity: "error",
    summary: "A template does not follow the grammar.",
    explanation:
      "The message names what is allowed at this place. Reading goes on with the next attribute, setting or element.",
  },
  "unexpected-character": {
    severity: "error",
    summary: "A character that only strings and comments may hold.",
    explanation:
      "Word processors and web pages turn quotes, spaces and dashes into typographic ones that look alike. Type the character again. Strings take straight double quotes only.",
  },
  "unclosed-element": {
    severity: "error",
    summary: "An element has no closing tag.",
    explanation:
      "`<Group>` needs a `</Group>` after its children. An element without children can close itself: `<Group/>`.",
  },
  "unclosed-tag": {
    severity: "error",
    summary: "A tag lacks its `>`.",
    explanation: "A tag ends with `>`, or with `/>` when the element has no children.",
  },
  "unclosed-bracket": {
    severity: "error",
    summary: "A brace, bracket or parenthesis is never closed.",
    explanation:
      "Add the missing closer. Where several could be at fault, indentation decides which one is reported.",
  },
  "unclosed-string": {
    severity: "error",
    summary: "A string lacks its closing quote.",
    explanation: 'A string may span lines, so it runs on to the next `"` in the file. Add the missing quote.',
  },
  "unclosed-comment": {
    severity: "error",
    summary: "A comment is never closed.",
    explanation: "`/*` ends with `*/`, and `<!--` with `-->`.",
  },
  "mismatched-closing-tag": {
    severity: "error",
    summary: "A closing tag does not match the open element.",
    explanation: "A closing tag repeats the name of the innermost element that is still open.",
  },
  "unknown-escape": {
    severity: "error",
    summary: "A backslash in a string starts no escape.",
    explanation:
      "A string allows JSON's escapes. Pax decodes none of them: the backslash stays in the value.",
  },
  "text-content": {
    severity: "error",
    summary: "Text or a value is written between tags.",
    explanation:
      'Only elements, `if`, `for`, `slot` and comments are allowed between tags. Text is a property: `<Text text="Hello"/>`.',
  },
  "missing-braces": {
    severity: "error",
    summary: "An expression is not in braces.",
    explanation:
      "Without braces, a value is a constant or, in a tag, a single name. Anything else is written `{like + this}`.",
  },
  "nesting-too-deep": {
    severity: "error",
    summary: "A template is nested past the compiler's limit.",
    explanation:
      "Elements, blocks and brackets may be nested 200 levels deep, and an expression may chain 1000 operators. Move a part into a component or a property of its own.",
  },
  "invalid-number": {
    severity: "error",
    summary: "A number that Pax cannot read.",
    explanation:
      "An integer must fit in 64 bits, and a number has no space inside it. Pax also takes the space after a one-digit colour channel, frame or tuple position into the number, and then fails.",
  },
  "invalid-color": {
    severity: "error",
    summary: "A colour's channel is out of range or has the wrong unit.",
    explanation:
      "A channel is a whole number from 0 to 255, a percentage or an angle. Outside braces, the hue of `hsl` must be a percentage; inside them it may be an angle: `{hsl(200deg, 60%, 50%)}`.",
  },
  "invalid-value": {
    severity: "error",
    summary: "A value is of a form that its place does not allow.",
    explanation:
      "A tuple, `Some(…)` or an enum's arguments written without braces hold only constants. Put braces around the whole value, and none inside it.",
  },
  "invalid-selector-attribute": {
    severity: "error",
    summary: "`id` or `class` is given twice, or in the wrong place.",
    explanation:
      'An element has one `id` and one `class`, which may be a list: `class=["card", "wide"]`. Settings and timelines cannot set `class`.',
  },
  "invalid-gradient": {
    severity: "error",
    summary: "A `@gradient` is incomplete or contradicts itself.",
    explanation:
      "A gradient has at most one shape. `linear` takes `start` and `end`; `radial` needs `start`, `end` and `radius`; both need two or more stops, at `px` or `%`. `mesh` takes no stops, and needs `rows`: 2 to 8 equal rows of 2 to 8 points.",
  },
  "invalid-timeline": {
    severity: "error",
    summary: "A timeline has a setting or a marker that Pax refuses.",
    explanation:
      "A timeline's length is its `duration`. `interruption` belongs to a whole `@timeline` block, and is `Takeover` or `Restart`. A frame is a whole number from 0.",
  },
  "invalid-route": {
    severity: "error",
    summary: "A `Router` or one of its routes is malformed.",
    explanation:
      "A `Router` holds only routes. Each has a constant `path` or `default=true`. Its `metadata` is a `RouteMetadata { … }` of constants, with `title`, `description` and `index`, and with `social_image` and `social_image_alt` both or neither.",
  },
  "invalid-appearance": {
    severity: "error",
    summary: "A fill or a stroke is given a value that cannot be one.",
    explanation:
      "A fill or a stroke is a colour, a gradient, a layer such as `{paint: TEAL, opacity: 50%}`, or a flat list of those. A stroke's layer may also have `width` in pixels, `cap` and `join`. `material` belongs in a layer.",
  },
  "shortened-loop-source": {
    severity: "warning",
    summary: "Pax loops over only the start of what follows `in`.",
    explanation:
      "Pax reads `rows[0].cells` as `rows[0]`, and a name that starts with `true`, `false`, `None` or a colour as that value. Write `self.` before the name.",
  },
  "cannot-format": {
    severity: "error",
    summary: "Formatting a template would change its meaning",
    explanation:
      "White space matters in a few corners of Pax's grammar, so `paxc fmt` reads its result back and compares it. " +
      "The two differed, and the file was left as it is. It builds all the same.",
  },
} as const satisfies CatalogueSection;
