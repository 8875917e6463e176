import type { CatalogueSection } from "./entry.ts";

export const checkRustCodes = {
  "unknown-event": {
    severity: "error",
    summary: "An event does not exist.",
    explanation:
      "In `@settings`, only the engine's events can be bound. In a tag, any other name is a custom event, " +
      "whose handler takes no `Event`.",
  },
  "unsent-event": {
    severity: "warning",
    summary: "An element never sends this event.",
    explanation:
      'A custom event is one that a component sends with `ctx.dispatch_event("name")`. A control\'s event, ' +
      "such as `@button_click`, reaches the control and the elements around it.",
  },
  "unknown-handler": {
    severity: "error",
    summary: "An event is bound to a method that does not exist.",
    explanation:
      "A handler is a method of the component whose template holds the binding. If a macro or a trait could" +
      " supply the method, the question is left to rustc.",
  },
  "mismatched-handler": {
    severity: "error",
    summary: "A handler's signature does not suit its event.",
    explanation:
      "A handler is `fn name(&mut self, ctx: &NodeContext, event: Event<T>)`, where `T` belongs to the " +
      "event: `Click` for `@click`. Lifecycle and custom events send no `event`. A handler returns nothing " +
      "and is not `async`.",
  },
  "private-handler": {
    severity: "error",
    summary: "The generated code cannot call a private handler.",
    explanation:
      "That code is placed in the module of the first `runnable!`. Make the method `pub`, or `pub(crate)` " +
      "within the app's own crate.",
  },
  "private-property": {
    severity: "error",
    summary: "The generated code cannot set a private property.",
    explanation:
      "That code is placed in the module of the first `runnable!`. Make the field `pub`, or hide it from " +
      "templates with `#[pax(rust)]`.",
  },
  "field-not-property": {
    severity: "error",
    summary: "A component has a field that is not a `Property`.",
    explanation:
      "Templates read and set each of a component's fields. Wrap the type in `Property<…>`, or hide the " +
      "field with `#[pax(rust)]`.",
  },
  "unsupported-property-type": {
    severity: "error",
    summary: "A field of a `#[pax]` type has a type that the engine cannot hold.",
    explanation:
      "The engine holds `bool`, `String`, integers of up to 64 bits, `f64`, its own types such as `Color`, " +
      "`#[pax]` types, and a `Vec`, `Option` or `Range` of these. A struct's plain field may also be `f32`. Keep " +
      "anything else in a plain field marked `#[pax(rust)]`, and copy what templates need into properties.",
  },
  "missing-default-variant": {
    severity: "error",
    summary: "A `#[pax]` enum has no default.",
    explanation:
      "Mark a variant that has no fields with `#[default]`. Or add `#[custom(Default)]` to the enum, and " +
      "implement `Default` for it.",
  },
  "repeated-derive": {
    severity: "error",
    summary: "A type derives a trait that `#[pax]` derives for it.",
    explanation: "`#[pax]` derives `Clone`, `Default` and `Debug`, unless `#[custom(…)]` names them.",
  },
  "unbound-lifecycle-method": {
    severity: "warning",
    summary: "A method such as `on_mount` is never called.",
    explanation:
      "`on_mount`, `on_tick`, `on_pre_render` and `on_unmount` are bound by name only if they are `pub`, " +
      "take `(&mut self, &NodeContext)` and are in their struct's file. Otherwise bind them in the " +
      "template: `@settings { @mount: on_mount }`.",
  },
} as const satisfies CatalogueSection;
