import { expect, test } from "@jest/globals";
import type { ProjectError } from "@paxc/diagnostics";
import { decodeSource, digestOf } from "@paxc/system";
import fc from "fast-check";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { diskSources } from "../src/index.ts";
import { wasmImports } from "@paxc/wasm";
import { useSandbox, writeFiles } from "./support/sandbox.ts";

const { folder } = useSandbox();

test("text survives every encoding that an editor marks", () => {
  const texts = fc.string({ unit: "grapheme" }).filter((text) => !/[\0\r]|^\ufeff/.test(text));
  fc.assert(
    fc.property(texts, (text) => {
      const marked = `\ufeff${text}`;
      const utf16 = () => Buffer.from(marked, "utf16le");
      for (const bytes of [Buffer.from(text), Buffer.from(marked), utf16(), utf16().swap16()]) {
        expect(decodeSource("a.pax", bytes)).toBe(text);
      }
    }),
    { seed: 1 },
  );
});

test.each([
  [
    "Latin-1",
    Buffer.concat([Buffer.from("\ufffd\n<é "), Buffer.from("é/>", "latin1")]),
    2,
    4,
    /not valid UTF-8/,
  ],
  ["half a UTF-16 unit", Buffer.from("\ufeffab", "utf16le").subarray(0, 5), 1, 2, /not valid UTF-16/],
  ["UTF-16 with no mark", Buffer.from("<A/>", "utf16le"), 1, 1, /no byte-order mark/],
])("%s is an error at the first bad character", (_, bytes, line, column, message) => {
  let thrown: unknown;
  try {
    decodeSource("a.pax", bytes);
  } catch (error) {
    thrown = error;
  }
  expect((thrown as ProjectError).diagnostics).toMatchObject([
    { code: "invalid-encoding", file: "a.pax", line, column, message: expect.stringMatching(message) },
  ]);
});

test("sources record what was read or found missing, as it was then", () => {
  const directory = folder({ "src/lib.rs": "one", "src/parts/a.rs": "", "../download/lib.rs": "theirs" });
  symlinkSync("parts", join(directory, "src/linked"));
  const sources = diskSources(directory, { "dep-1.0.0": join(directory, "../download") });
  expect(sources.list("src")).toEqual(["lib.rs", "linked/", "parts/"]);
  expect(["src/lib.rs", "src/lib.rs/mod.rs", "src", "~cargo/dep-1.0.0/lib.rs"].map(sources.read)).toEqual([
    "one",
    undefined,
    undefined,
    "theirs",
  ]);
  writeFiles(directory, { "src/lib.rs": "two" });
  expect(sources.read("src/lib.rs")).toBe("one");
  expect([...sources.reads.files]).toEqual([
    [join(directory, "src/lib.rs"), digestOf("one")],
    [join(directory, "src/lib.rs/mod.rs"), undefined],
    [join(directory, "src"), undefined],
  ]);
});

test("imports of every kind are read as the JavaScript engine reads them", () => {
  const text = (name: string) => [Buffer.byteLength(name), ...Buffer.from(name)];
  const section = (id: number, body: number[]) => [id, (body.length & 127) | 128, body.length >> 7, ...body];
  const kinds = [
    [0, 0],
    [1, 0x70, 1, 1, 2],
    [2, 1, 0x81, 1, 0x82, 1],
    [3, 0x7f, 0],
    [4, 0, 0],
    [0, 0],
  ];
  const imports = kinds.flatMap((kind, at) => [
    ...text(at % 2 ? "env" : "./glue.js"),
    ...text(`é${at}`),
    ...kind,
  ]);
  const bytes = Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(0, [...text("custom"), ...Array(200).fill(2)]),
    ...section(1, [1, 0x60, 0, 0]),
    ...section(2, [kinds.length, ...imports]),
  ]);
  const expected = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
  expect(wasmImports(bytes)).toEqual(
    expected.map(({ module, name, kind }, at) => ({
      module,
      name,
      kind: kinds[at]![0],
      type: kind === "function" ? 0 : undefined,
    })),
  );
  expect(wasmImports(bytes.subarray(0, 8))).toEqual([]);
});
