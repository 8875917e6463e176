// Works on bytes, since a debug build has megabytes of names.
import { demangleV0 } from "./demangle-v0.ts";

const code = (character: string): number => character.charCodeAt(0);
const [UNDERSCORE, DOLLAR, DOT, COLON, ZERO] = [..."_$.:0"].map(code) as [
  number,
  number,
  number,
  number,
  number,
];
const [E, N, R, U, Z] = [..."ENRuZ"].map(code);

const keyOf = (first: number, second: number): number => (first << 8) | second;
/** By the two bytes that follow the first `$`. */
const ESCAPES = new Map(
  Object.entries({ SP: "@", BP: "*", RF: "&", LT: "<", GT: ">", LP: "(", RP: ")", C$: "," }).map(
    ([escape, meaning]) => [keyOf(escape.charCodeAt(0), escape.charCodeAt(1)), code(meaning)],
  ),
);

/** Whether a symbol is in rustc's v0 scheme, which `demangle` cannot read. */
export function isV0(symbol: Uint8Array): boolean {
  return symbol[0] === UNDERSCORE && symbol[1] === R;
}

/**
 * The Rust path that a symbol in rustc's legacy scheme stands for. Any other name stands for itself. A path is
 * written to `scratch`, which is to be twice as long as the symbol.
 */
export function demangle(symbol: Uint8Array, scratch: Uint8Array): Uint8Array {
  if (symbol[0] !== UNDERSCORE || symbol[1] !== Z || symbol[2] !== N) return symbol;
  let at = 3;
  let written = 0;
  while (symbol[at] !== E) {
    let length = 0;
    while (symbol[at]! >= ZERO && symbol[at]! <= ZERO + 9) length = length * 10 + symbol[at++]! - ZERO;
    const end = at + length;
    if (length === 0 || end >= symbol.length) return symbol;
    if (written > 0) scratch[written++] = scratch[written++] = COLON;
    // A part cannot start with an escape, so an underscore goes first.
    if (symbol[at] === UNDERSCORE && symbol[at + 1] === DOLLAR) at++;
    while (at < end) {
      const byte = symbol[at++]!;
      if (byte === DOT && symbol[at] === DOT) {
        scratch[written++] = scratch[written++] = COLON;
        at++;
      } else if (byte !== DOLLAR) scratch[written++] = byte;
      else {
        let close = at;
        while (close < end && symbol[close] !== DOLLAR) close++;
        const point =
          symbol[at] === U
            ? hexadecimal(symbol, at + 1, close)
            : ESCAPES.get(keyOf(symbol[at]!, symbol[at + 1]!));
        if (point === undefined || close === end) return symbol;
        if (point < 128) scratch[written++] = point;
        else
          written += new TextEncoder().encodeInto(
            String.fromCodePoint(point),
            scratch.subarray(written),
          ).written;
        at = close + 1;
      }
    }
  }
  return scratch.subarray(0, written);
}

let shared = { symbol: Buffer.alloc(0), path: new Uint8Array() };

/** For a symbol in either of rustc's schemes. The next call overwrites the result. */
export function demangleAny(symbol: string): Uint8Array {
  if (symbol.startsWith("_R")) return Buffer.from(demangleV0(symbol));
  const most = 3 * symbol.length;
  if (shared.symbol.length < most)
    shared = { symbol: Buffer.alloc(2 * most), path: new Uint8Array(4 * most) };
  return demangle(shared.symbol.subarray(0, shared.symbol.write(symbol)), shared.path);
}

function hexadecimal(bytes: Uint8Array, start: number, end: number): number | undefined {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 16 + (bytes[at]! & 15) + 9 * (bytes[at]! >> 6);
  return value <= 0x10ffff ? value : undefined;
}
