import { createHash } from "node:crypto";

/** Places and sizes are fractions of the window's first size, so that one series suits any window. */
export type Input =
  /** On one of the texts in view if `text` picks one, since few other places answer a click. */
  | { readonly kind: "click"; readonly x: number; readonly y: number; readonly text?: number }
  | { readonly kind: "key"; readonly key: string }
  | { readonly kind: "scroll"; readonly x: number; readonly y: number; readonly by: number }
  | { readonly kind: "resize"; readonly width: number; readonly height: number };

const KEYS = ["1", "7", "a", "w", "+", "Enter", "Space", "Backspace", "ArrowDown", "ArrowLeft", "ArrowRight"];

/** A few inputs of each kind, in an order and at places that depend only on the seed. */
export function inputSeries(seed: string): Input[] {
  let draws = 0;
  const random = (): number =>
    createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number): number => least + random() * (most - least);
  const place = () => ({ x: between(0.15, 0.85), y: between(0.15, 0.85) });
  const clickText = (): Input => ({ kind: "click", ...place(), text: random() });
  const key = (): Input => ({ kind: "key", key: KEYS[Math.floor(random() * KEYS.length)]! });

  const shuffled: Input[] = [
    { kind: "click", ...place() },
    clickText(),
    key(),
    key(),
    { kind: "scroll", ...place(), by: between(0.3, 1.5) },
    { kind: "resize", width: between(0.6, 0.9), height: between(0.6, 0.9) },
  ];
  const middle = shuffled
    .map((input) => ({ input, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ input }) => input);
  // The first click gives the app the keys, and the last tests hit-testing after all that has moved.
  return [clickText(), ...middle, clickText()];
}
