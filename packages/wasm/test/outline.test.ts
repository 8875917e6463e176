import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { compactWasm } from "../src/compact.ts";
import { demangle } from "../src/demangle.ts";
import { fillOutline } from "../src/fill-outline.ts";
import { UnknownFeature } from "../src/instructions.ts";
import { outlineOf } from "../src/outline.ts";
import { CALL, CONST, moduleOf, MUL, padded, programs, resultsOf } from "./support.ts";

// The real wasm-bindgen is in e2e/web/outline.test.ts.

const everyThird = { isPublic: (index: number) => index % 3 === 0 };

test("a filled outline gives what the module gave", () => {
  const holds = (bodies) => {
    const outline = outlineOf(moduleOf(bodies, everyThird));
    expect(outline.absent.length).toBe(bodies.length - Math.floor(bodies.length / 3));
    expect(resultsOf(fillOutline(outline, outline.bytes))).toEqual(resultsOf(moduleOf(bodies, everyThird)));
  };
  fc.assert(fc.property(programs, holds), { seed: 1, numRuns: 60 });
});

test.each([
  ["handles exceptions", [0x06, 0x40, 0x19, 0x0b]],
  ["drops a segment", [0xfc, 9, 0]],
  ["takes a function's reference", [0xd2, 0, 0x1a]],
  ["uses atomics", [0xfe, 0x03, 0]],
])("a module that %s has no outline", (_, body) => {
  expect(() => outlineOf(moduleOf([body]))).toThrow(UnknownFeature);
});

test("an index with no room for its new value is refused", () => {
  const outline = outlineOf(moduleOf([[], [], [CALL, 1]], everyThird));
  expect(() => fillOutline(outline, outline.bytes)).toThrow(UnknownFeature);
});

test("an outline that comes back changed in an unforeseen way is refused", () => {
  const outline = () =>
    outlineOf(
      moduleOf([
        [CONST, 2, MUL],
        [CALL, ...padded(1)],
      ]),
    );
  const withMergedFunctions = compactWasm(outline().bytes);
  expect(() => fillOutline(outline(), withMergedFunctions)).toThrow(UnknownFeature);
  expect(() => fillOutline(outline(), moduleOf([[], []]))).toThrow(UnknownFeature);
});

test.each([
  ["_ZN4shop4Cart3add17h0123456789abcdefE", "shop::Cart::add::h0123456789abcdef"],
  ["_ZN31_$LT$$RF$a..B$u20$as$u20$C$GT$_1fE.llvm.42", "<&a::B as C>_::f"],
  ["_ZN15$LP$a$C$b.c$RP$E", "(a,b.c)"],
  ["_ZN15caf$ue9$$u5e97$E", "café店"],
  ["memcpy", "memcpy"],
  ["_ZN9shortE", "_ZN9shortE"],
  ["_ZN4$XX$E", "_ZN4$XX$E"],
  ["_ZN2a$E", "_ZN2a$E"],
])("the function %s is named %s", (symbol, name) => {
  const scratch = new Uint8Array(2 * symbol.length);
  expect(Buffer.from(demangle(Buffer.from(symbol), scratch)).toString()).toBe(name);
});
