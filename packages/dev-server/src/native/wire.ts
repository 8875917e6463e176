// What paxc and a native app say to each other. crates/paxc-reload/src/native/wire.rs is the other end.
//
// The engine has no JSON reader, so all is made of 32-bit little-endian numbers. A message, a text or a list is its
// length and then its content, and what is optional is a list of at most one.
import type { ListPatch, TemplatePatch } from "@paxc/hot-swap";

const NUMBER_BYTES = 4;

/** The message that has an app apply `patches`, with the part of the new program that they need. */
export function encodeSwap(program: Uint8Array, patches: readonly TemplatePatch[]): Buffer {
  const encoded = many(patches, (patch) => Buffer.concat([text(patch.component), list(patch)]));
  return bytes(Buffer.concat([bytes(program), encoded]));
}

/** The first message in `received`, and what follows it. Undefined until all of it has come. */
export function takeMessage(received: Buffer): [message: Buffer, rest: Buffer] | undefined {
  if (received.length < NUMBER_BYTES) return undefined;
  const end = NUMBER_BYTES + received.readUInt32LE();
  return received.length < end ? undefined : [received.subarray(NUMBER_BYTES, end), received.subarray(end)];
}

function list({ oldLength, items }: ListPatch): Buffer {
  const item = ({ node, from, rebind, children }: ListPatch["items"][number]) =>
    Buffer.concat([
      number(node),
      optional(from, number),
      optional(rebind, (names) => optional(names === "all" ? undefined : names, (some) => many(some, text))),
      optional(children, list),
    ]);
  return Buffer.concat([number(oldLength), many(items, item)]);
}

function number(value: number): Buffer {
  const encoded = Buffer.alloc(NUMBER_BYTES);
  encoded.writeUInt32LE(value);
  return encoded;
}

function bytes(content: Uint8Array): Buffer {
  return Buffer.concat([number(content.length), content]);
}

function text(value: string): Buffer {
  return bytes(Buffer.from(value));
}

function many<T>(values: readonly T[], encode: (value: T) => Buffer): Buffer {
  return Buffer.concat([number(values.length), ...values.map((value) => encode(value))]);
}

function optional<T>(value: T | undefined, encode: (value: T) => Buffer): Buffer {
  return many(value === undefined ? [] : [value], encode);
}
