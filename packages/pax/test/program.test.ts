// The format's rules, byte by byte. conformance/program.test.ts compares whole programs with Pax's own encoder.
import { expect, test } from "@jest/globals";
import { compareTypeIds, float64, int64, singletonTypeId, toEngineJson, typeIdKey } from "../src/index.ts";
import { encodeProgram } from "../src/program.ts";
import { ByteWriter } from "../src/v0_39/program/byte-writer.ts";
import { value } from "../src/v0_39/program/values.ts";

function hexOf(write: (out: ByteWriter) => void) {
  const out = new ByteWriter();
  write(out);
  return [...out.finish()].map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

test.each([
  [{ Bool: true }, "00 01"],
  [{ Numeric: { I64: -1 } }, "01 03 01"],
  [{ Numeric: { I64: 64 } }, "01 03 80 01"],
  [{ Numeric: { U64: int64(2n ** 64n - 1n) } }, "01 07 ff ff ff ff ff ff ff ff ff 01"],
  [{ Numeric: { F64: float64(-0) } }, "01 08 00 00 00 00 00 00 00 80"],
  [{ String: "é" }, "02 02 c3 a9"],
  [{ Color: "SLATE" }, "05 04"],
  [{ Color: "NONE" }, "05 1d"],
  [{ Option: null }, "09 00"],
  [{ Vec: [{ Bool: false }, { Bool: true }] }, "0a 02 00 00 00 01"],
])("%j is %s", (given, bytes) => {
  expect(hexOf((out) => value(out, given))).toBe(bytes);
});

test("a variant that the engine lacks is refused", () => {
  expect(() => hexOf((out) => value(out, { Color: "MAUVE" }))).toThrow("no variant MAUVE");
});

test("text is whole when its length in bytes needs a longer prefix, and when the buffer grows", () => {
  expect(hexOf((out) => out.text("é".repeat(64)))).toBe(`80 01${" c3 a9".repeat(64)}`);
  expect(hexOf((out) => out.text("a".repeat(1 << 17)))).toBe(`80 80 08${" 61".repeat(1 << 17)}`);
});

test("a program has the engine's header, and does not depend on the order of its tables", () => {
  const ids = ["crate::B", "crate::A"].map((path) => singletonTypeId(path));
  const programOf = (order: typeof ids) => {
    const types = order.map((type_id) => [
      typeIdKey(type_id),
      { type_id, inner_iterable_type_id: null, property_definitions: [] },
    ]);
    const rest = { components: {}, main_component_type_id: ids[0]!, assets_dirs: [], engine_import_path: "" };
    return Buffer.from(encodeProgram({ ...rest, type_table: Object.fromEntries(types) }));
  };
  expect(programOf(ids).toString("latin1", 0, 9)).toBe("PAXM\0BIN\x06");
  expect(programOf(ids)).toEqual(programOf(ids.toSorted(compareTypeIds)));
});

test.each([
  [{ F64: 1 }, '{"F64":1.0}'],
  [{ F64: float64(-0) }, '{"F64":-0.0}'],
  [{ F64: float64(Infinity) }, '{"F64":null}'],
  [{ I64: int64(2n ** 63n - 1n) }, '{"I64":9223372036854775807}'],
  [{ String: '{"F64":1}' }, '{"String":"{\\"F64\\":1}"}'],
])("the engine's JSON for %j is %s", (part, json) => {
  expect(toEngineJson(part)).toBe(json);
});
