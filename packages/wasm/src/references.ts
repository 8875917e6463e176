// Finds the places where a wasm module names a function by its index.
import {
  afterNumber,
  afterType,
  KIND,
  scanBody,
  scanConstant,
  Sites,
  UnknownFeature,
} from "./instructions.ts";
import { SECTION, WasmReader, type Section } from "./reader.ts";
import { WasmWriter } from "./writer.ts";

/** Bytes with function indices cut out: `parts` has one more than `targets`. */
export interface Linked {
  readonly parts: readonly Uint8Array[];
  readonly targets: readonly number[];
}

function linked(bytes: Uint8Array, { indices, kinds, positions }: Sites): Linked {
  const namesFunction = (_: number, at: number) =>
    kinds[at] === KIND.call || kinds[at] === KIND.functionReference;
  const cuts = positions.filter(namesFunction);
  const starts = [0, ...cuts.map((cut) => afterNumber(bytes, cut))];
  return {
    parts: starts.map((start, at) => bytes.subarray(start, cuts[at])),
    targets: indices.filter(namesFunction),
  };
}

export function linkedBody(body: Uint8Array): Linked {
  const sites = new Sites();
  scanBody(body, 0, body.length, sites);
  return linked(body, sites);
}

export function relinked({ parts, targets }: Linked, indexOf: (index: number) => number): Buffer {
  const writer = new WasmWriter(parts.reduce((sum, { length }) => sum + length + 5, 0)).bytes(parts[0]!);
  targets.forEach((target, at) => writer.number(indexOf(target)).bytes(parts[at + 1]!));
  return writer.finish();
}

class SectionScanner {
  readonly sites = new Sites();
  readonly bytes: Uint8Array;

  constructor(readonly reader: WasmReader) {
    this.bytes = reader.slice();
  }

  functionIndex(): void {
    this.reader.position = this.sites.add(KIND.functionReference, this.bytes, this.reader.position);
  }

  each(visit: () => unknown): void {
    for (let count = this.reader.number(); count > 0; count--) visit();
  }

  type(): void {
    this.reader.position = afterType(this.bytes, this.reader.position);
  }

  constant(): void {
    this.reader.position = scanConstant(this.bytes, this.reader.position, this.sites);
  }

  /** Gives its flags. */
  elementSegment(): number {
    const flags = this.reader.number();
    const [isActive, namesTable, holdsExpressions] = [
      (flags & 1) === 0,
      (flags & 2) !== 0,
      (flags & 4) !== 0,
    ];
    if (isActive && namesTable) this.reader.number();
    if (isActive) this.constant();
    if (!isActive || namesTable) this.type();
    this.each(() => (holdsExpressions ? this.constant() : this.functionIndex()));
    return flags;
  }
}

function scanSection({ id, content: whole }: Section): SectionScanner {
  const content = new WasmReader(whole.slice());
  const scanner = new SectionScanner(content);
  if (id === SECTION.start) scanner.functionIndex();
  if (id === SECTION.globals) scanner.each(() => (scanner.type(), content.byte(), scanner.constant()));
  if (id === SECTION.elements) scanner.each(() => scanner.elementSegment());
  if (id === SECTION.exports) {
    scanner.each(() => (content.sized(), content.byte() === 0 ? scanner.functionIndex() : content.number()));
  }
  // Names, debug information and branch hints all count functions.
  if (id === SECTION.custom && content.text() !== "target_features") throw new UnknownFeature();
  return scanner;
}

/** Any section but those of the functions themselves. */
export function linkedSection(section: Section): Linked {
  const { bytes, sites } = scanSection(section);
  return linked(bytes, sites);
}

function functionsAmong({ indices, kinds }: Sites): number[] {
  return indices.filter((_, at) => kinds[at] === KIND.functionReference);
}

export function functionsNamedBy(section: Section | undefined): number[] {
  return section ? functionsAmong(scanSection(section).sites) : [];
}

export interface ElementSegment {
  readonly flags: number;
  readonly bytes: Uint8Array;
  readonly functions: readonly number[];
}

export function elementSegments(content: WasmReader): ElementSegment[] {
  return content.list(() => {
    const [scanner, start] = [new SectionScanner(content), content.position];
    const flags = scanner.elementSegment();
    return { flags, bytes: content.slice(start, content.position), functions: functionsAmong(scanner.sites) };
  });
}
