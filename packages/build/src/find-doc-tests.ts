/** A run of line comments, or one block comment. */
const DOC_COMMENT = /(?:^[ \t]*\/\/[/!].*\n?)+|\/\*[*!][^]*?\*\//gm;
const MARGIN = /^[ \t]*(?:\/\/[/!]|\/\*[*!]|\*(?= |$))?/;
/** Markdown that a macro or a file supplies. */
const DOC_ATTRIBUTE = /#!?\[[^\]]*\bdoc\s*=/;
const FENCE = /^[\s>*+\-\d.]*(`{3,}|~{3,})(.*)/;
/** The words after a fence that leave its block Rust. */
const RUST_WORD =
  /\b(?:rust|no_run|should_panic|compile_fail|test_harness|standalone_crate|edition\d+|ignore-\S+)\b/;

/** False only if rustdoc would surely compile nothing in this Rust file's documentation. */
export function mayHaveDocTests(rust: string): boolean {
  return DOC_ATTRIBUTE.test(rust) || (rust.match(DOC_COMMENT) ?? []).some(holdsRust);
}

function holdsRust(comment: string): boolean {
  let openFence: string | undefined;
  let followsBlank = true;
  for (const line of comment.split("\n").map((it) => it.replace(MARGIN, ""))) {
    const [, fence, language = ""] = FENCE.exec(line) ?? [];
    if (openFence !== undefined) {
      if (fence?.startsWith(openFence)) openFence = undefined;
    } else if (fence !== undefined) {
      if (language.trim() === "" || RUST_WORD.test(language)) return true;
      openFence = fence;
    } else if (followsBlank && /^( {4}| *\t)\s*\S/.test(line)) return true;
    followsBlank = line.trim() === "" || fence !== undefined || /^\s*#/.test(line);
  }
  return false;
}
