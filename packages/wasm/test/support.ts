import fc from "fast-check";

const number = (it: number) => (it < 128 ? [it] : [(it & 127) | 128, ...number(it >> 7)]);
/** As the linker writes an index. */
export const padded = (it: number) => [it | 128, (it >> 7) | 128, 128, 128, 0].map((byte) => byte & 255);
const sized = (bytes: number[]) => [...number(bytes.length), ...bytes];
const list = (items: number[][]) => [...number(items.length), ...items.flat()];
const name = (text: string) => sized([...Buffer.from(text)]);
export const [I32, CONST, CALL, CALL_INDIRECT, ADD, MUL, END] = [0x7f, 0x41, 0x10, 0x11, 0x6a, 0x6c, 0x0b];

/** Function 0 is imported. Each takes and gives an i32. The public ones are exported, and the rest leave their slot of the table to 0. */
export function moduleOf(
  bodies: number[][],
  { custom = [] as string[], isPublic = (index: number) => index >= 0 } = {},
): Uint8Array {
  const indices = [0, ...bodies.map((_, at) => (isPublic(at + 1) ? at + 1 : 0))].map(number);
  const sections = {
    1: list([[0x60, 1, I32, 1, I32]]),
    2: list([[...name("host"), ...name("next"), 0, 0]]),
    3: list(bodies.map(() => [0])),
    4: list([[0x70, 0, ...number(indices.length)]]),
    7: list(indices.map((index, at) => [...name(`f${at}`), 0, ...index])),
    9: list([[0, CONST, 0, END, ...list(indices)]]),
    10: list(bodies.map((body) => sized([0, 0x20, 0, ...body, END]))),
  };
  return Uint8Array.from([
    ...[0, ...Buffer.from("asm"), 1, 0, 0, 0],
    ...Object.entries(sections).flatMap(([id, content]) => [Number(id), ...sized(content)]),
    ...custom.flatMap((it) => [0, ...sized(name(it))]),
  ]);
}

export function resultsOf(bytes: Uint8Array) {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
    host: { next: (it) => it + 1 },
  });
  return Object.entries(exports).map(([key, run]) => [key, run(7)]);
}

// The constants look like the opcodes that name a function.
const step = fc.tuple(
  fc.constantFrom("add", "multiply", "call", "indirect"),
  fc.constantFrom(1, CALL, 0x12, 63),
);
export const programs = fc
  .array(fc.array(step, { maxLength: 2 }), { maxLength: 200, size: "max" })
  .map((functions) =>
    functions.map((steps, at) =>
      steps.flatMap(([kind, operand]) => {
        const earlier = operand % (at + 1);
        if (kind === "call") return [CALL, ...padded(earlier)];
        if (kind === "indirect") return [CONST, earlier, CALL_INDIRECT, ...padded(0), 0];
        return [CONST, operand, kind === "add" ? ADD : MUL];
      }),
    ),
  );
