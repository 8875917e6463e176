import { expect, test } from "@jest/globals";
import fc from "fast-check";
import type { Control } from "../src/protocol.ts";
import { readValue } from "../src/values.ts";

const control = (fields: object) =>
  ({ name: "x", type: "", docs: "", isLayout: false, ...fields }) as Control;
const whole = (type: string) =>
  control({ kind: "number", type, isWhole: true, isSigned: type.startsWith("i") });
const literal = (value: unknown) => ({ value: { LiteralValue: value } });
const FAULT = { fault: expect.any(String) };
const SEEDED = { seed: 7, numRuns: 300 };
const fragments = fc.array(
  fc.constantFrom(...'{}"`<>/=@ \n1a+[],:'.split(""), "}/>", "<A b={", "} c={", "//"),
  { maxLength: 8 },
);

test("text is taken exactly as it is", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fragments.map((parts) => parts.join("")),
  );
  fc.assert(
    fc.property(
      text,
      (it) => void expect(readValue(control({ kind: "text" }), it)).toEqual(literal({ String: it })),
    ),
    SEEDED,
  );
});

test("an expression is one value or a fault, and never throws", () => {
  const read = (parts: string[]) => readValue(control({ kind: "expression" }), parts.join(""));
  fc.assert(
    fc.property(fragments, (parts) => void expect(Object.keys(read(parts))).toHaveLength(1)),
    SEEDED,
  );
  for (const text of ["1} y={2", "1}/><Subject y={2", "1}><Subject/></Subject><Subject y={2", "", "1 +"])
    expect(read([text])).toEqual(FAULT);
  expect(read(["50% - 8px"])).toHaveProperty("value.Expression");
});

test.each([
  [whole("u8"), "255", literal({ Numeric: { I64: 255 } })],
  [whole("u8"), "256", FAULT],
  [whole("usize"), "-1", FAULT],
  [whole("i8"), " -128 ", literal({ Numeric: { I64: -128 } })],
  [whole("i32"), "1.5", FAULT],
  [whole("u64"), "18446744073709551615", literal({ Numeric: { U64: "18446744073709551615" } })],
  [control({ kind: "number", isWhole: false }), "-2.5e3", literal({ Numeric: { F64: -2500 } })],
  [control({ kind: "number", isWhole: false }), "Infinity", FAULT],
  [control({ kind: "switch" }), "yes", FAULT],
  [
    control({ kind: "color" }),
    "#FF000080",
    literal({ Color: { rgba: [255, 0, 0, 128].map((Integer) => ({ Integer })) } }),
  ],
  [control({ kind: "color" }), "red", FAULT],
  [
    control({ kind: "enum", enum: "Tone", variants: ["Calm"] }),
    "Calm",
    literal({ Enum: ["Tone", "Calm", []] }),
  ],
  [control({ kind: "enum", enum: "Tone", variants: ["Calm"] }), "constructor", FAULT],
])("%j reads %j", (subject, text, expected) => {
  expect(readValue(subject, text)).toEqual(expected);
});
