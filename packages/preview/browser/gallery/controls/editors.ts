// The fields for each kind of control.
import type { Control } from "../../../src/protocol.ts";
import { create, div, filler } from "../dom.ts";
import { colourEditor } from "./colour.ts";

export interface Editor {
  readonly element: HTMLElement;
  /** What the control's label names. */
  readonly field: HTMLElement;
  /** There is no value while the component's own default is unknown. */
  show(value: string | undefined, control: Control): void;
}

/** With no value, the control goes back to its default. */
export type Emit = (value: string | undefined) => void;

/** A text area, since an input would drop the line breaks from a value. */
function textEditor(emit: Emit): Editor {
  const field = create("textarea", { rows: 1, oninput: () => emit(field.value) });
  return { element: field, field, show: (value = "") => void (field.value = value) };
}

function expressionEditor(emit: Emit): Editor {
  const field = create("textarea", {
    rows: 1,
    spellcheck: false,
    autocapitalize: "off",
    placeholder: "expression",
    oninput: () => emit(field.value.trim() ? field.value : undefined),
  });
  return { element: div("expression", field), field, show: (value = "") => void (field.value = value) };
}

function numberEditor(emit: Emit): Editor {
  const field = create("input", {
    type: "number",
    // A lone minus sign is on its way to being a number.
    oninput: () => field.validity.badInput || emit(field.value || undefined),
  });
  return {
    element: field,
    field,
    show(value = "", control) {
      if (control.kind !== "number") return;
      field.step = control.isWhole ? "1" : "any";
      field.min = control.isSigned ? "" : "0";
      // The field refuses what is not a number, such as `NaN` or a mistake in a link.
      const isNumber = /^-?\d*\.?\d+(e[-+]?\d+)?$/i.test(value);
      field.value = isNumber ? value : "";
      field.placeholder = isNumber ? "" : value;
    },
  };
}

function switchEditor(emit: Emit): Editor {
  const field = create("input", {
    type: "checkbox",
    role: "switch",
    onchange: () => emit(String(field.checked)),
  });
  return { element: field, field, show: (value) => void (field.checked = value === "true") };
}

function enumEditor(emit: Emit): Editor {
  const field = create("select", { onchange: () => emit(field.value) });
  const showOptions = filler<[readonly string[], string | null]>(field, ([variants, other]) => [
    ...(other === null ? [] : [create("option", { value: other, disabled: true }, other || "Default")]),
    ...variants.map((value) => create("option", { value }, value)),
  ]);
  return {
    element: field,
    field,
    show(value = "", control) {
      if (control.kind !== "enum") return;
      showOptions([control.variants, control.variants.includes(value) ? null : value]);
      field.value = value;
    },
  };
}

export function createEditor({ kind, name }: Control, emit: Emit): Editor {
  switch (kind) {
    case "text":
      return textEditor(emit);
    case "number":
      return numberEditor(emit);
    case "switch":
      return switchEditor(emit);
    case "color":
      return colourEditor(name, emit);
    case "enum":
      return enumEditor(emit);
    case "expression":
      return expressionEditor(emit);
  }
}
