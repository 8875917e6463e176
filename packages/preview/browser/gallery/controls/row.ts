// One control: its name, type, docs, field and fault.
import type { Control } from "../../../src/protocol.ts";
import { create, div, filler, setIdle, setText, span } from "../dom.ts";
import { iconButton } from "../icons.ts";
import { prose } from "../prose.ts";
import { createEditor, type Emit } from "./editors.ts";

export interface RowState {
  readonly control: Control;
  /** The user's. */
  readonly value: string | undefined;
  /** The component's. */
  readonly current: string | undefined;
  readonly fault: string | undefined;
}

export interface Row {
  readonly element: HTMLElement;
  render(state: RowState): void;
}

/** Ids are counted, since a control's name could shadow a property of `window` or `document`. */
let rowsMade = 0;

function isBeingTypedIn(field: HTMLElement): boolean {
  return field === document.activeElement && field.matches("textarea, input:not([type=checkbox])");
}

/** A row serves a control for as long as its name and kind stay the same. */
export function createRow(first: Control, emit: Emit): Row {
  const id = `control-${++rowsMade}`;
  let state: RowState = { control: first, value: undefined, current: undefined, fault: undefined };
  /** What the editor holds, and for which declaration of the control. */
  let held: { value: string | undefined; control: Control } | undefined;

  const editor = createEditor(first, (value) => {
    held = { value, control: state.control };
    emit(value);
  });
  const type = span("type");
  const reset = iconButton("reset", `Reset ${first.name}`, () => emit(undefined));
  const fault = create("p", { className: "fault", id: `${id}-fault`, ariaLive: "polite" });
  const docs = create("div", { className: "prose", id: `${id}-docs` });
  const showDocs = filler(docs, prose);
  const heading = div("control-heading", create("label", { htmlFor: id }, first.name), type, reset);
  const element = div(`control control-${first.kind}`, heading, editor.element, fault, docs);
  editor.field.id = id;
  editor.field.setAttribute("aria-describedby", `${fault.id} ${docs.id}`);
  editor.field.addEventListener("blur", showValue);

  function showValue(): void {
    const { control } = state;
    const value = state.value ?? control.sample ?? state.current;
    if (held?.control === control && held.value === value) return;
    // Neither a default nor a new catalogue may move the caret, or refill a field that was just emptied.
    if (held && isBeingTypedIn(editor.field) && (state.value === undefined || held.value === value)) return;
    held = { value, control };
    editor.show(value, control);
  }

  return {
    element,
    render(next) {
      const isNewFault = next.fault !== undefined && state.fault === undefined;
      state = next;
      setText(type, next.control.type);
      type.title = next.control.type;
      showDocs(next.control.docs);
      setText(fault, next.fault ?? "");
      editor.field.ariaInvalid = String(next.fault !== undefined);
      element.classList.toggle("set", next.value !== undefined);
      setIdle(reset, next.value === undefined);
      showValue();
      // The field may be the last thing in view.
      if (isNewFault && isBeingTypedIn(editor.field)) fault.scrollIntoView({ block: "nearest" });
    },
  };
}
