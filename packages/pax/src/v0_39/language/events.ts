// prettier-ignore
const NAMED_AFTER_EVENT = [
  "click", "double_click", "context_menu", "mouse_down", "mouse_up", "mouse_move", "mouse_over", "mouse_out", "wheel",
  "scroll", "touch_start", "touch_move", "touch_end", "touch_cancel", "key_down", "key_up", "key_press", "drop",
  "select_start", "gyro", "accel", "button_click", "checkbox_change", "slider_change", "photo_picker_change",
  "textbox_change", "textbox_input", "text_input", "viewport_proximity_enter", "viewport_proximity_change",
  "viewport_proximity_exit",
];

const pascalCase = (name: string) => name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());

export const MOUNT_EVENT = "mount";
export const LIFECYCLE_EVENTS = [MOUNT_EVENT, "tick", "pre_render", "unmount"];

/** The events whose handlers the engine registers only when an element mounts. */
export const BOUND_AT_MOUNT = /^(?:mount|unmount|tick|pre_render|gyro|accel|viewport_proximity_\w+)$/;

/** The `T` in the `Event<T>` that each event sends, or null if it sends none. Any other name is a custom event. */
export const EVENTS: ReadonlyMap<string, string | null> = new Map<string, string | null>([
  ...NAMED_AFTER_EVENT.map((name) => [name, pascalCase(name)] as const),
  ["tap", "Click"],
  ["focused", "Focus"],
  ...LIFECYCLE_EVENTS.map((name) => [name, null] as const),
]);

/** The events that one primitive of pax-std sends, to its own handlers and to those of the elements around it. */
export const CONTROL_EVENTS: ReadonlyMap<string, string> = new Map([
  ["button_click", "Button"],
  ["checkbox_change", "Checkbox"],
  ["slider_change", "Slider"],
  ["textbox_change", "Textbox"],
  ["textbox_input", "Textbox"],
]);

/** The field in which such an event carries the control's new value. */
export const CONTROL_VALUES: ReadonlyMap<string, string> = new Map([
  ["checkbox_change", "checked"],
  ["slider_change", "value"],
  ["textbox_change", "text"],
  ["textbox_input", "text"],
]);

/** The property of each control that its user changes. */
export const EDITED_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["Textbox", "text"],
  ["Checkbox", "checked"],
  ["Slider", "value"],
  ["Dropdown", "selected_id"],
  ["RadioList", "selected_id"],
]);

/** The engine's types that a handler's signature is made of. */
export const HANDLER_TYPES: ReadonlySet<string | null> = new Set([
  "NodeContext",
  "Event",
  ...EVENTS.values(),
]);
