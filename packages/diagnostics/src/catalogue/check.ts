import type { CatalogueSection } from "./entry.ts";

export const checkCodes = {
  "unknown-name": {
    severity: "warning",
    summary: "An expression reads a name that nothing declares.",
    explanation:
      "A name is a property of the component, the variable of a loop around the expression, a `$` global, " +
      "or any of these in a template that encloses the component. The engine logs a warning and uses a " +
      "default. A name may hold hyphens, so `a-1` is one name: write `a - 1`.",
  },
  "unknown-property": {
    severity: "warning",
    summary: "An element is given a property that it does not have.",
    explanation:
      "An element has its component's properties and the common ones, such as `x`, `width` and `opacity`. " +
      "The engine drops any other, mostly without a word. Under a selector, a property is reported if none " +
      "of the matched elements has it.",
  },
  "unknown-field": {
    severity: "warning",
    summary: "A value has no field of this name.",
    explanation:
      "Reading the field gives a default. Setting it in an object is ignored, or panics if the object has a" +
      " type's name or holds an expression.",
  },
  "missing-field": {
    severity: "warning",
    summary: "An object lacks a field that its type needs.",
    explanation:
      "Some of the engine's types, such as `GradientStop` and `Vector3`, have no defaults. The engine drops" +
      " the whole value.",
  },
  "unknown-type": {
    severity: "warning",
    summary: "The name before `::` or `{` is not a type.",
    explanation:
      "No import is needed: the engine goes by the name alone. Write `Type::name`, without the modules that" +
      " lead to the type.",
  },
  "unknown-variant": {
    severity: "warning",
    summary: "An enum has no variant of this name.",
    explanation:
      "The engine logs a warning and uses the property's default. Compared with `==`, the value is never " +
      "equal to anything real.",
  },
  "unknown-function": {
    severity: "warning",
    summary: "A function does not exist, or templates cannot call it.",
    explanation:
      "The engine takes a call that it does not know for an enum's variant, which then fails to convert. " +
      "`Math` has `min`, `max` and `len`. For more, write a `pub fn` in an `impl` marked `#[helpers]`, mark" +
      " its type `#[has_helpers]`, and call it as `Type::name(…)`. The type must be a component that is " +
      "used, or the type of a property.",
  },
  "wrong-argument-count": {
    severity: "warning",
    summary: "A function or a variant is given too few or too many arguments.",
    explanation:
      "A function then fails, and the property takes its default. A variant with too few arguments can " +
      "panic.",
  },
  "mismatched-type": {
    severity: "warning",
    summary: "A value is not of a type that its place takes.",
    explanation:
      "The engine converts numbers to other numbers, strings, sizes, angles and durations, percentages to " +
      "sizes and angles, and colours to fills. It converts nothing to `bool`, no string to a number, and no" +
      " size to a plain `f64`. It logs a warning and uses a default.",
  },
  "unrelated-struct": {
    severity: "warning",
    summary: "A struct is given where one with quite other fields is taken.",
    explanation:
      "The engine converts one struct to another through the fields that they share. With none, it gives a default, without a word.",
  },
  "mismatched-binding": {
    severity: "warning",
    summary: "`bind:` joins properties of different types.",
    explanation:
      "`bind:` makes two properties share one cell, so their Rust types must be the same, or the app " +
      "panics. A common property such as `width` is an `Option`. To pass a value one way, with conversion, " +
      "write `name={value}`.",
  },
  "value-out-of-range": {
    severity: "warning",
    summary: "A constant is of the right type, but cannot mean what it says.",
    explanation:
      "For example `-1` or `2.5` for a `usize`, an opacity of `50` without `%`, a colour channel of `0.5`, " +
      "a font weight of `450`, an index past a list's end, or a range that runs backwards.",
  },
  "unsupported-object": {
    severity: "warning",
    summary: "An object is written in a form that the engine panics on.",
    explanation:
      "An object with a type's name or an expression in it, such as `{ label: {title} }`, is built field by" +
      " field. That works for a `#[pax]` struct, whose computed fields must each be a `Property`. Otherwise" +
      " make the whole object one expression: `{{ label: title }}`.",
  },
  "invalid-operands": {
    severity: "warning",
    summary: "An operator does not take these operands.",
    explanation:
      "The engine logs a warning and gives 0. Sizes add and subtract, and scale by a number. A percentage " +
      "only adds and subtracts: write `(n * 50)%`, not `50% * n`. `+` joins a string with a string or a " +
      "number. `&&`, `||` and `!` take `bool`. `==` converts nothing, so values of different kinds are " +
      "never equal.",
  },
  "reversed-operands": {
    severity: "warning",
    summary: "A size is subtracted from a number, or divides one.",
    explanation:
      "The engine always puts the size first: `100 - 20px` is `-80px`. Give both operands a unit, or " +
      "neither.",
  },
  "negated-unsigned": {
    severity: "warning",
    summary: "`-` is applied to an unsigned integer.",
    explanation: "The engine panics, even if the value is 0. Write `0 - n`, which gives an `i64`.",
  },
  "negated-percentage": {
    severity: "warning",
    summary: "`-` is applied to a percentage in an expression.",
    explanation:
      "The engine drops the unit, so `{-50%}` is -50 pixels. Write `{0% - 50%}`, `{(-50)%}`, or the literal" +
      " `-50%` without braces.",
  },
  "division-by-zero": {
    severity: "warning",
    summary: "The divisor is zero.",
    explanation:
      "With two integers, `/` and `%%` panic. With a float, the result is infinite or not a number.",
  },
  "needless-fallback": {
    severity: "warning",
    summary: "`??` follows a value that is not an `Option`.",
    explanation:
      "Only `None` falls back. An empty string, zero and `false` do not: test for those with `? :`.",
  },
  "duplicate-name": {
    severity: "warning",
    summary: "An attribute, field, setting or timeline is given twice.",
    explanation:
      "One of the two is lost without a word. An event may be bound twice, and then both handlers run.",
  },
  "unmatched-selector": {
    severity: "warning",
    summary: "A selector matches no element.",
    explanation:
      "Selectors apply to the elements of their own template, and not to those inside the components that " +
      "it uses. A theme is exempt: a component placed in `<ImportSettings>` styles the template that " +
      "imports it. A spare class is reported only if some element has " +
      "a class that no selector names.",
  },
  "ignored-id": {
    severity: "warning",
    summary: "An `id` is not a bare name.",
    explanation: "Write `id=card`. The engine ignores a string or an expression, so no selector matches it.",
  },
  "invalid-class": {
    severity: "warning",
    summary: "A class is not one name.",
    explanation:
      'A class string is never split at spaces, and has no dot. Write `class="card"`, or `class=["card", ' +
      '"wide"]` for several.',
  },
  "invalid-key": {
    severity: "warning",
    summary: "A loop's key cannot tell its items apart.",
    explanation:
      "A key is a string or an integer that differs from item to item. The engine otherwise logs a warning " +
      "and goes by position.",
  },
  "duplicate-slot": {
    severity: "warning",
    summary: "Two slots take the same child.",
    explanation: "A child is shown once, by the first slot that takes it.",
  },
  "unused-children": {
    severity: "warning",
    summary: "A component that has no slot is given children.",
    explanation:
      "They are never shown. `slot()` in the component's template shows them all, and `slot(0)` the first.",
  },
  "misplaced-route": {
    severity: "warning",
    summary: "A route is not a direct child of a `Router`.",
    explanation: "It is then an ordinary component, shown whatever the address.",
  },
  "invalid-route-path": {
    severity: "warning",
    summary: "A route's path is malformed.",
    explanation: "A segment is a word, a `:name`, or a last `*`. The app panics at start on anything else.",
  },
  "unreachable-route": {
    severity: "warning",
    summary: "An earlier route always wins over this one.",
    explanation:
      "A `Router` shows the first route that matches, or else its first default. Put the more particular " +
      "route first.",
  },
  "unknown-timeline": {
    severity: "warning",
    summary: "`@in` or `@out` names no timeline.",
    explanation:
      "They take the name of a `@timeline` in the same template, or an inline one. The element otherwise " +
      "appears and leaves at once.",
  },
  "unknown-timeline-setting": {
    severity: "warning",
    summary: "A timeline has a setting that the engine does not read.",
    explanation: "The settings are `duration`, `playhead`, `loop` and `interruption`.",
  },
  "unknown-easing": {
    severity: "warning",
    summary: "A keyframe names no easing curve.",
    explanation:
      "The curves are `Linear`, `Hold`, `InQuad`, `OutQuad`, `InOutQuad`, `InBack`, `OutBack` and " +
      "`InOutBack`. The engine moves linearly on any other.",
  },
  "missing-asset": {
    severity: "warning",
    summary: "An image or a font names a file that the app does not have.",
    explanation:
      "`assets/logo.png` is looked for in the `assets` folders of the app and its libraries, and in " +
      "`public/`. Letter case matters, as it does on most servers. A project with a `build.rs` is exempt, " +
      "since that may write the file.",
  },
  "not-a-component": {
    severity: "warning",
    summary: "A tag names a `#[pax]` type that has no template.",
    explanation:
      "Such a type is data. The app panics at start. Give the struct a `#[file]` or `#[inlined]` template.",
  },
  "component-cycle": {
    severity: "warning",
    summary: "A component contains itself.",
    explanation:
      "The engine builds every component of a template before it looks at any condition, so the app " +
      "overflows its stack at start, even if the tag is under `if`. Flatten a tree in Rust, and draw it" +
      " with `for`.",
  },
  "unknown-code": {
    severity: "warning",
    summary: "A `paxc-allow` comment names no diagnostic.",
    explanation:
      "The comment takes the codes that are shown in brackets after `warning`, such as `// paxc-allow: " +
      "unknown-name`.",
  },
} as const satisfies CatalogueSection;
