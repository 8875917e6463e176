import { diagnose, placeOf, ProjectError } from "@paxc/diagnostics";

/**
 * The one place where bytes become text: UTF-8, or UTF-16 behind a byte-order mark. The mark is dropped.
 * Line ends become `\n`, so that a string that spans lines is the same however the file was saved.
 */
export function decodeSource(path: string, bytes: Uint8Array, { keepsLineEnds = false } = {}): string {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8" && path.endsWith(".rs"))
    throw notText(path, "", "this is UTF-16, which rustc does not read");
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw notText(path, validPrefix(bytes, encoding), `this is not valid ${encoding.toUpperCase()}`);
  }
  // UTF-16 with no mark, and UTF-32, pass for text with NULs between the letters.
  const nul = text.slice(0, 2).indexOf("\0");
  if (nul !== -1) throw notText(path, "", "this looks like UTF-32, or UTF-16 with no byte-order mark");
  if (keepsLineEnds) return text;
  // A lone carriage return ends no line in Rust or TOML.
  return text.replace(/\.(?:rs|toml)$/.test(path) ? /\r\n/g : /\r\n?/g, "\n");
}

/** The inverse, for a file that is rewritten: `text` in the encoding of `original`, with its mark if it had one. */
export function encodeLike(original: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(original);
  if (encoding === "utf-8")
    return Buffer.from(Buffer.from("\uFEFF").equals(original.subarray(0, 3)) ? `\uFEFF${text}` : text);
  const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
  return encoding === "utf-16le" ? bytes : bytes.swap16();
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return "utf-8";
}

/** The text before the first bad byte. Searching for U+FFFD would not do, as a file may hold that itself. */
function validPrefix(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = "";
  try {
    for (let at = 0; at < bytes.length; at++)
      text += decoder.decode(bytes.subarray(at, at + 1), { stream: true });
  } catch {
    // Reached it.
  }
  return text;
}

function notText(path: string, before: string, message: string): ProjectError {
  const place = placeOf({ path, text: `${before}?` }, { start: before.length, end: before.length + 1 });
  return new ProjectError([diagnose("invalid-encoding", place, message, { hint: "save the file as UTF-8" })]);
}
