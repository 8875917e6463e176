import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { compactWasm } from "../src/compact.ts";
import { ADD, CALL, CONST, moduleOf, MUL, programs, resultsOf } from "./support.ts";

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
  ["names", moduleOf([[], []], { custom: ["name"] })],
  ["an atomic instruction", moduleOf([[], [], [0xfe, 0x03, 0]])],
])("a module with %s is left as it is", (_, module) => {
  expect(compactWasm(module)).toBe(module);
});

test("an operand of a SIMD instruction is not taken for a call", () => {
  const vector = [0xfd, 12, ...Array(16).fill(CALL)];
  const lane = [0xfd, 27, 0];
  const module = moduleOf([[], [], [...vector, ...lane, ADD, CALL, 2]]);
  expect(compactWasm(module).length).toBeLessThan(module.length);
  expect(resultsOf(compactWasm(module))).toEqual(resultsOf(module));
});
