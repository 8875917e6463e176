import { expect, test } from "@jest/globals";
import { parseKeystroke, parseSelector } from "../src/index.ts";

test.each([
  [" #save ", "id", "save"],
  [".big-text", "class", "big-text"],
  ["ui::Badge", "type", "ui::Badge"],
  ["text=#1 of 2", "text", "#1 of 2"],
])("%j selects by %s", (written, kind, name) => {
  expect(parseSelector(written)).toEqual({ kind, name });
});

test.each(["", "#", "a b", ".a.b", "text=", "ui::"])("%j is not a selector", (written) => {
  expect(() => parseSelector(written)).toThrow("is not a selector");
});

test.each([
  ["enter", "Enter", []],
  ["Space", " ", []],
  ["+", "+", []],
  ["Ctrl+Shift++", "+", ["Control", "Shift"]],
])("%j is a keystroke", (written, key, modifiers) => {
  expect(parseKeystroke(written)).toEqual({ key, modifiers });
});

test("a key or a modifier that does not exist is refused", () => {
  expect(() => parseKeystroke("Escap")).toThrow(/not a key.*Escape/);
  expect(() => parseKeystroke("Hyper+a")).toThrow("`Hyper` is not a modifier");
});
