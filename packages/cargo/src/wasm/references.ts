// Finds the places where a wasm module names a function by its index.
import { SECTION, WasmReader, type Section } from "./reader.ts";

/** Bytes with function indices cut out: `parts` has one more than `targets`. */
export interface Linked {
  readonly parts: readonly Uint8Array[];
  readonly targets: readonly number[];
}

/** The module uses a feature of wasm that is not known here, so may name functions in ways that are not. */
export class UnknownFeature extends Error {}

const END = 0x0b;
const NAMES_FUNCTION = [0x10, 0x12, 0xd2];
/** `ref` and `ref null`, which a second number follows. */
const TYPED_REFERENCES = [0x63, 0x64];

type Range = readonly [first: number, last: number, numbers: number];

/** How many numbers follow each opcode. A type or a lane takes one byte, which reads as a number too. */
function table(...ranges: readonly Range[]): readonly (number | undefined)[] {
  const counts: number[] = [];
  for (const [first, last, numbers] of ranges)
    for (let code = first; code <= last; code++) counts[code] = numbers;
  return counts;
}

// prettier-ignore
const PLAIN = table(
  [0x00, 0x01, 0], [0x05, 0x05, 0], [0x07, 0x09, 1], [0x0a, 0x0b, 0], [0x0c, 0x0d, 1], [0x0f, 0x0f, 0], [0x11, 0x11, 2],
  [0x13, 0x13, 2], [0x18, 0x18, 1], [0x19, 0x1b, 0], [0x20, 0x26, 1], [0x3f, 0x42, 1], [0x45, 0xc4, 0], [0xd0, 0xd0, 1],
  [0xd1, 0xd1, 0],
);
/** After 0xfc: saturating conversions, and bulk operations on memories and tables. */
// prettier-ignore
const BULK = table([0, 7, 0], [8, 8, 2], [9, 9, 1], [10, 10, 2], [11, 11, 1], [12, 12, 2], [13, 13, 1], [14, 14, 2], [15, 17, 1]);

class Scanner {
  readonly #parts: Uint8Array[] = [];
  readonly #targets: number[] = [];
  #from = 0;

  constructor(readonly reader: WasmReader) {}

  finish(): Linked {
    return { parts: [...this.#parts, this.reader.slice(this.#from)], targets: this.#targets };
  }

  functionIndex(): void {
    this.#parts.push(this.reader.slice(this.#from, this.reader.position));
    this.#targets.push(this.reader.number());
    this.#from = this.reader.position;
  }

  each(visit: () => unknown): void {
    for (let count = this.reader.number(); count > 0; count--) visit();
  }

  type(): void {
    if (TYPED_REFERENCES.includes(this.reader.number())) throw new UnknownFeature();
  }

  /** Gives its opcode. */
  instruction(): number {
    const { reader } = this;
    const code = reader.byte();
    if (PLAIN[code] !== undefined) this.#numbers(PLAIN[code]);
    else if (code >= 0x28 && code <= 0x3e) this.#numbers(reader.number() & 0x40 ? 2 : 1);
    else if (NAMES_FUNCTION.includes(code)) this.functionIndex();
    else if ([0x02, 0x03, 0x04, 0x06].includes(code)) this.type();
    else if (code === 0x0e) this.#numbers(reader.number() + 1);
    else if (code === 0x1c) this.each(() => this.type());
    else if (code === 0x43 || code === 0x44) reader.skip(code === 0x43 ? 4 : 8);
    else this.#numbers(code === 0xfc ? BULK[reader.number()] : undefined);
    return code;
  }

  constant(): void {
    while (this.instruction() !== END);
  }

  #numbers(count: number | undefined): void {
    if (count === undefined) throw new UnknownFeature();
    for (let left = count; left > 0; left--) this.reader.number();
  }
}

export function linkedBody(body: Uint8Array): Linked {
  const scanner = new Scanner(new WasmReader(body));
  scanner.each(() => (scanner.reader.number(), scanner.type()));
  while (!scanner.reader.isAtEnd) scanner.instruction();
  return scanner.finish();
}

/** Any section but those of the functions themselves. */
export function linkedSection({ id, content }: Section): Linked {
  const scanner = new Scanner(content);
  if (id === SECTION.start) scanner.functionIndex();
  if (id === SECTION.globals) scanner.each(() => (scanner.type(), content.byte(), scanner.constant()));
  if (id === SECTION.elements) scanner.each(() => elementSegment(scanner));
  if (id === SECTION.exports) {
    scanner.each(() => (content.sized(), content.byte() === 0 ? scanner.functionIndex() : content.number()));
  }
  // Names, debug information and branch hints all count functions.
  if (id === SECTION.custom && content.text() !== "target_features") throw new UnknownFeature();
  return scanner.finish();
}

function elementSegment(scanner: Scanner): void {
  const flags = scanner.reader.number();
  const [isActive, namesTable, holdsExpressions] = [(flags & 1) === 0, (flags & 2) !== 0, (flags & 4) !== 0];
  if (isActive && namesTable) scanner.reader.number();
  if (isActive) scanner.constant();
  if (!isActive || namesTable) scanner.type();
  scanner.each(() => (holdsExpressions ? scanner.constant() : scanner.functionIndex()));
}
