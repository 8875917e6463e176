import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { compactWasm } from "../src/wasm/compact.ts";

const number = (it: number) => (it < 128 ? [it] : [(it & 127) | 128, ...number(it >> 7)]);
const sized = (bytes: number[]) => [...number(bytes.length), ...bytes];
const list = (items: number[][]) => [...number(items.length), ...items.flat()];
const name = (text: string) => sized([...Buffer.from(text)]);
const [I32, CONST, CALL, CALL_INDIRECT, ADD, MUL, END] = [0x7f, 0x41, 0x10, 0x11, 0x6a, 0x6c, 0x0b];

/** Function 0 is imported. Each takes and gives an i32, is exported, and has its own slot of the table. */
function moduleOf(bodies: number[][], ...customSections: string[]): Uint8Array {
  const indices = [0, ...bodies.map((_, at) => at + 1)].map(number);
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
    ...customSections.flatMap((it) => [0, ...sized(name(it))]),
  ]);
}

function resultsOf(bytes: Uint8Array) {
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
const programs = fc
  .array(fc.array(step, { maxLength: 2 }), { maxLength: 200, size: "max" })
  .map((functions) =>
    functions.map((steps, at) =>
      steps.flatMap(([kind, operand]) => {
        const earlier = operand % (at + 1);
        if (kind === "call") return [CALL, earlier];
        if (kind === "indirect") return [CONST, earlier, CALL_INDIRECT, 0, 0];
        return [CONST, operand, kind === "add" ? ADD : MUL];
      }),
    ),
  );

test("every function gives what it gave", () => {
  const holds = (bodies) =>
    expect(resultsOf(compactWasm(moduleOf(bodies)))).toEqual(resultsOf(moduleOf(bodies)));
  fc.assert(fc.property(programs, holds), { seed: 1, numRuns: 60 });
});

test("equal functions become one, and then so do their callers", () => {
  const module = compactWasm(
    moduleOf([
      [CONST, 5, MUL],
      [CONST, 5, MUL],
      [CALL, 1],
      [CALL, 2],
    ]),
  );
  const count = (...bytes: number[]) =>
    Buffer.from(module).toString("latin1").split(Buffer.from(bytes).toString("latin1")).length - 1;
  expect([count(CONST, 5, MUL), count(0x20, 0, CALL)]).toEqual([1, 1]);
});

test("similar functions, too far apart for gzip, come together", () => {
  const constants = fc.sample(fc.array(fc.nat(63), { minLength: 200, maxLength: 200 }), {
    seed: 2,
    numRuns: 26,
    unbiased: true,
  });
  const bodies = constants.map((it) => it.flatMap((constant) => [CONST, constant, ADD]));
  const module = moduleOf([...bodies, ...bodies.map((body) => [...body, CONST, 2, MUL])]);
  const size = (bytes: Uint8Array) => gzipSync(bytes, { windowBits: 12 }).length;
  expect(size(compactWasm(module))).toBeLessThan(size(module) * 0.7);
});

test.each([
  ["names", moduleOf([[], []], "name")],
  ["a SIMD instruction", moduleOf([[], [], [0xfd, 0x11, 0xfd, 0x1b, 0]])],
])("a module with %s is left as it is", (_, module) => {
  expect(compactWasm(module)).toBe(module);
});
