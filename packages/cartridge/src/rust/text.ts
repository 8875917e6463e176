/** Rust source that is known to be well formed. Only this module makes it, so users' text stays text. */
export type Rust = string & { readonly isRust: unique symbol };

const IDENTIFIER = /^(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*$/u;

// Raw in every edition that we might be compiled under. `crate`, `self` and `super` have no raw form.
const KEYWORDS = new Set(
  (
    "abstract as async await become box break const continue do dyn else enum extern false final fn for gen " +
    "if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try " +
    "type typeof unsafe unsized use virtual where while yield"
  ).split(" "),
);

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

export function identifier(name: string): Rust {
  if (!isIdentifier(name)) throw new Error(`${JSON.stringify(name)} is not a Rust identifier`);
  return (KEYWORDS.has(name) ? `r#${name}` : name) as Rust;
}

/** A name that is read back with `stringify!`, so has to keep the spelling of its declaration. */
export function declaredName(name: string): Rust {
  identifier(name);
  return name as Rust;
}

/** A first segment that is empty gives a leading `::`. */
export function path(segments: readonly string[]): Rust {
  return segments.map((segment, at) => (at === 0 && !segment ? "" : identifier(segment))).join("::") as Rust;
}

/** Whatever could end the literal or its line, or that rustc lints against, is written as an escape. */
export function stringLiteral(text: string): Rust {
  return `"${escapeControls(text.replace(/["\\]/g, "\\$&"))}"` as Rust;
}

/** The text of a line comment. */
export function commentText(text: string): Rust {
  return escapeControls(text) as Rust;
}

function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (it) => `\\u{${it.codePointAt(0)!.toString(16)}}`,
  );
}
