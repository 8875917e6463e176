import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { basename, extname } from "node:path";

interface Reader {
  readonly size: number;
  bytes(position: number, length: number): Buffer;
  text(position: number, length: number): string;
}

/** Its members' sizes add up to its own. */
function isWholeArchive({ size, text }: Reader): boolean {
  let position = 8;
  while (position < size && text(position + 58, 2) === "`\n") {
    const length = Number.parseInt(text(position + 48, 10));
    position += 60 + length + (length % 2);
  }
  return text(0, 8) === "!<arch>\n" && position === size;
}

function isWholeMetadata({ size, text }: Reader): boolean {
  const end = "rust-end-file";
  return text(0, 4) === "rust" && text(Math.max(0, size - end.length), end.length) === end;
}

function isWholeProgram({ size, text, bytes }: Reader): boolean {
  const header = bytes(0, 64);
  if (header.length < 64) return false;
  // A launcher stands in for each of the user's build scripts.
  if (text(0, 2) === "#!") return true;
  if (text(0, 4) !== "\x7fELF") return text(1, 3) === "\xfa\xed\xfe";
  // A 64-bit, little-endian ELF file ends with its table of sections.
  return (
    text(4, 2) !== "\x02\x01" || Number(header.readBigUInt64LE(40)) + 64 * header.readUInt16LE(60) <= size
  );
}

const CHECKS: Readonly<Record<string, (file: Reader) => boolean>> = {
  ".rlib": isWholeArchive,
  ".rmeta": isWholeMetadata,
  ".so": isWholeProgram,
  ".dylib": isWholeProgram,
};

/** Whether a file that rustc wrote has plainly been cut short or overwritten. It reads only a few bytes. */
export function isDamaged(path: string): boolean {
  const isBuildScript = /^build[-_]script[-_][^.]*$/.test(basename(path));
  const isWhole = isBuildScript ? isWholeProgram : CHECKS[extname(path)];
  if (!isWhole) return false;
  const descriptor = openSync(path, "r");
  try {
    const bytes = (position: number, length: number) => {
      const buffer = Buffer.alloc(length);
      return buffer.subarray(0, readSync(descriptor, buffer, 0, length, position));
    };
    const text = (position: number, length: number) => bytes(position, length).toString("latin1");
    return !isWhole({ size: fstatSync(descriptor).size, bytes, text });
  } finally {
    closeSync(descriptor);
  }
}
