// A keyboard for a person's own tab. A script's events have no default actions, so the common ones are done here.
import type { Keystroke } from "../../inspect/src/protocol.ts";
import { mountElement } from "./running-app.ts";

type Field = HTMLInputElement | HTMLTextAreaElement;

export const FOCUSABLE = "input, textarea, select, button, a[href], [contenteditable=true], [tabindex]";

/** The field that has had input since its last `change`. */
let edited: Field | undefined;

function isField(element: Element): element is Field {
  const isInput = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  return isInput && element.selectionStart !== null && !element.readOnly;
}

function commit(): void {
  edited?.dispatchEvent(new Event("change", { bubbles: true }));
  edited = undefined;
}

export function moveFocus(element: HTMLElement): void {
  if (element !== edited) commit();
  element.focus({ preventScroll: true });
}

/** Pax's host listens for keys only inside its own element. */
export function focus(): HTMLElement {
  if (!mountElement().contains(document.activeElement)) moveFocus(mountElement());
  return document.activeElement as HTMLElement;
}

export function caretToEnd(): void {
  const target = focus();
  if (isField(target)) target.setSelectionRange(target.value.length, target.value.length);
  else if (target.isContentEditable) {
    getSelection()?.selectAllChildren(target);
    getSelection()?.collapseToEnd();
  }
}

export function type(text: string): void {
  for (const letter of text) press({ key: letter === "\n" ? "Enter" : letter, modifiers: [] });
}

export function press({ key, modifiers }: Keystroke): void {
  const target = focus();
  const [altKey, ctrlKey, metaKey, shiftKey] = (["Alt", "Control", "Meta", "Shift"] as const).map((it) =>
    modifiers.includes(it),
  );
  const details = { key, altKey, ctrlKey, metaKey, shiftKey, bubbles: true, cancelable: true };
  const send = (type: string): boolean => target.dispatchEvent(new KeyboardEvent(type, details));
  const isShortcut = ctrlKey || metaKey || altKey;
  const isLetter = [...key].length === 1 && !isShortcut;
  if (send("keydown") && (!(isLetter || key === "Enter") || send("keypress"))) {
    if (key === "Tab") focusNext(target, shiftKey ? -1 : 1);
    else if (isField(target)) editField(target, key, isLetter);
    else if (target.isContentEditable && isLetter) document.execCommand("insertText", false, key);
    else if (target.isContentEditable && key === "Backspace") document.execCommand("delete");
    else if (key === " " ? target.matches("button, input") : key === "Enter" && target.matches("button, a"))
      target.click();
  }
  send("keyup");
}

function focusNext(from: HTMLElement, step: 1 | -1): void {
  const stops = [mountElement(), ...mountElement().querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
    (it) => it.tabIndex >= 0 && !it.matches(":disabled"),
  );
  moveFocus(stops.at((stops.indexOf(from) + step) % stops.length) ?? from);
}

function editField(field: Field, key: string, isLetter: boolean): void {
  const [start, end] = [field.selectionStart!, field.selectionEnd!];
  const before = start < end ? start : start - ([...field.value.slice(0, start)].at(-1)?.length ?? 0);
  const after = start < end ? end : end + ([...field.value.slice(end)][0]?.length ?? 0);
  const replace = (text: string, from: number, to: number): void => {
    if (text === "" && from === to) return;
    field.setRangeText(text, from, to, "end");
    edited = field;
    field.dispatchEvent(new InputEvent("input", { bubbles: true, data: text || null }));
  };
  if (isLetter) return replace(key, start, end);
  if (key === "Backspace") return replace("", before, end);
  if (key === "Delete") return replace("", start, after);
  if (key === "Enter") return field instanceof HTMLTextAreaElement ? replace("\n", start, end) : commit();
  // With a modifier, since it is not a letter here.
  if (key === "a") return field.select();
  const carets = { Home: 0, End: field.value.length, ArrowLeft: before, ArrowRight: after };
  const caret = carets[key as keyof typeof carets];
  if (caret !== undefined) field.setSelectionRange(caret, caret);
}
