import { expect, test } from "@jest/globals";
import { gzipSync } from "node:zlib";
import { readStarters } from "../src/starters.ts";

function archiveOf(path: string, content: string): Buffer {
  const numbers = Buffer.alloc(24);
  numbers.writeUInt32BE(1, 4);
  numbers.writeUInt32BE(path.length, 8);
  numbers.writeBigUInt64BE(BigInt(content.length), 12);
  return Buffer.concat([Buffer.from("PAXBUNDLE1\n"), numbers, Buffer.from(path + content)]);
}

test("each top folder is a starter", () => {
  const starters = readStarters("a.bundle", gzipSync(archiveOf("dots/src/lib.pax", "<Dot/>")));
  expect(starters).toEqual(new Map([["dots", new Map([["src/lib.pax", Buffer.from("<Dot/>")]])]]));
});

test.each([
  ["it is cut short", archiveOf("dots/a", "text").subarray(0, -1)],
  ["its format is unknown", Buffer.from("PAXBUNDLE2\n")],
  ["it holds the path dots/../a", archiveOf("dots/../a", "")],
])("an archive is refused since %s", (cause, archive) => {
  expect(() => readStarters("a.bundle", gzipSync(archive))).toThrow(`examples in a.bundle: ${cause}`);
});
