import { didYouMean, UsageError } from "@paxc/diagnostics";
import type { Keystroke, Modifier } from "./protocol.ts";

const MODIFIERS: Readonly<Record<string, Modifier>> = {
  ...{ alt: "Alt", option: "Alt", control: "Control", ctrl: "Control" },
  ...{ meta: "Meta", cmd: "Meta", shift: "Shift" },
};

const NAMED_KEYS = [
  ...[
    "Enter",
    "Tab",
    "Escape",
    "Space",
    "Backspace",
    "Delete",
    "Insert",
    "Home",
    "End",
    "PageUp",
    "PageDown",
  ],
  ...["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Alt", "Control", "Meta", "Shift"],
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}`),
];

/** Reads `a`, `Enter` or `Control+Shift+z`. */
export function parseKeystroke(written: string): Keystroke {
  const words = written.split(/(?<=[^+])\+(?=.)/s);
  const last = words.pop()!;
  const modifiers = words.map((word) => {
    if (Object.hasOwn(MODIFIERS, word.toLowerCase())) return MODIFIERS[word.toLowerCase()]!;
    throw new UsageError(`\`${word}\` is not a modifier; they are Alt, Control, Meta and Shift`);
  });
  const key = /^[ -~]$/.test(last) ? last : NAMED_KEYS.find((it) => it.toLowerCase() === last.toLowerCase());
  if (key) return { key: key === "Space" ? " " : key, modifiers };
  const hint =
    didYouMean(last, NAMED_KEYS) ?? "name one such as Enter, ArrowDown or a, or use `type` for text";
  throw new UsageError(`\`${last}\` is not a key; ${hint}`);
}
