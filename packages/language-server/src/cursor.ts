// Finds the completion context at an offset in a template. It scans only the text before that offset and accepts
// any input, because completion is requested while the text is half typed. The parser cannot tell this: its recovery
// drops the very attribute or rule that is unfinished.

export interface Loop {
  readonly item: string;
  readonly index: string | undefined;
  /** As written, such as `self.rows` or `0..5`. */
  readonly source: string;
  /** Where the header starts. */
  readonly start: number;
}

/** Whose properties are being set. */
export type Owner = { readonly tag: string } | { readonly selector: string };

export interface CursorContext {
  /** In braces that have just opened, either a field or an expression may follow. */
  readonly expects:
    | "nothing"
    | "node"
    | "tag"
    | "closing-tag"
    | "rule"
    | "selector"
    | "string"
    | "name"
    | "value"
    | "expression"
    | "name-or-expression";
  readonly owner: Owner | undefined;
  /** The property whose value this is, then the fields of it that enclose the cursor. An event's starts with `@`. */
  readonly path: readonly string[];
  readonly loops: readonly Loop[];
  readonly openTags: readonly string[];
  /** In a string: the offset after its opening quote. */
  readonly stringStart?: number;
}

interface Frame {
  readonly kind: "nodes" | "rules" | "tag" | "fields" | "braces" | "brackets";
  readonly owner?: Owner | undefined;
  readonly path: readonly string[];
  readonly loop?: Loop | undefined;
  /** The name whose value is being written. */
  key?: string | undefined;
  /** Whether that value could end here. */
  isComplete?: boolean;
  /** In nodes and rules: where the text before the next `{` starts, once that is known to be a header. */
  header?: number | undefined;
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|"(?:\\[^]|[^"\\])*(?:"|\\?$)|\s+|<\/\w*|<[A-Z]\w*|\/>|::|\?\?|[=!<>]=|[@#$]?[\w-]+%?|[^]/g;
const UNTERMINATED = /^(?:\/\/|\/\*(?![^]*\*\/$)|<!--(?![^]*-->$)|"(?!(?:\\[^]|[^"\\])*"$))/;
const LOOP = /^for\s*(?:([\w-]+)|\(\s*([\w-]+)\s*,\s*([\w-]+)\s*\))\s*in\s+(\S+)/;
const VALUE_END = /[\w"%})\]]$/;

/** `text` runs from the template's start to the start of the word under the cursor. */
export function contextAfter(text: string): CursorContext {
  const scanner = new Scanner(text);
  let last = "";
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    last = token;
    if (!/^(?:\/[/*]|<!--)/.test(token)) scanner.take(token, index);
  }
  const cursor = scanner.cursor(last);
  if (!UNTERMINATED.test(last)) return cursor;
  return last.startsWith('"')
    ? { ...cursor, expects: "string", stringStart: text.length - last.length + 1 }
    : { ...cursor, expects: "nothing" };
}

class Scanner {
  readonly #text: string;
  readonly #frames: Frame[] = [{ kind: "nodes", path: [] }];
  readonly #openTags: string[] = [];
  /** The last token that was not white space. */
  #previous = "";
  /** How many `?` have no `:` yet. */
  #openTernaries = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get #top(): Frame {
    return this.#frames.at(-1)!;
  }

  take(token: string, at: number): void {
    const frame = this.#top;
    if (/^\s/.test(token)) {
      // In a block, only a new line or a comma is sure to end a value.
      if (frame.isComplete && (frame.kind === "tag" || token.includes("\n"))) this.#endValue(frame);
      return;
    }
    if (/^<[A-Z/]/.test(token) && frame.header === undefined && this.#leaveValues()) this.#tag(token);
    else if (frame.kind === "nodes" || frame.kind === "rules") this.#statement(frame, token, at);
    else if (frame.kind === "tag" && (token === ">" || token === "/>")) this.#endTag(frame, token);
    else this.#valueToken(frame, token);
    this.#previous = token;
  }

  cursor(last: string): CursorContext {
    const frame = this.#top;
    const { owner, path, key, header } = frame;
    const pending = header === undefined ? undefined : this.#loopOf(header, this.#text.length);
    const loops = [
      ...this.#frames.map(({ loop }) => loop),
      /\skey\s/.test(this.#text.slice(header)) ? pending : undefined,
    ];
    return {
      expects: this.#expectation(frame, last),
      owner,
      path: key === undefined ? path : [...path, key],
      loops: loops.filter((loop) => loop !== undefined),
      openTags: this.#openTags,
    };
  }

  #expectation({ kind, key, header }: Frame, last: string): CursorContext["expects"] {
    const isHeader = header !== undefined && /^(?:if|for|slot)\b/.test(this.#text.slice(header));
    if (isHeader) return "expression";
    if (last === "</") return "closing-tag";
    if (last === "<" && (kind === "nodes" || kind === "tag")) return "tag";
    if (kind === "nodes") return "node";
    if (kind === "rules" && key !== undefined) return "value";
    if (kind === "rules") return last === "." || last === "#" ? "selector" : "rule";
    if (kind === "braces") return this.#previous === "{" ? "name-or-expression" : "expression";
    const isInExpression = this.#frames.some((outer) => outer.kind === "braces");
    if (kind !== "brackets" && key === undefined) return "name";
    return isInExpression ? "expression" : "value";
  }

  /** A value cannot contain a tag, so a tag closes any unfinished value. In `a <B::C` it is a comparison. */
  #leaveValues(): boolean {
    const isOperator =
      this.#top.kind !== "tag" && VALUE_END.test(this.#previous) && this.#top.kind !== "nodes";
    if (isOperator && this.#top.kind !== "fields") return false;
    while (this.#top.kind !== "nodes") this.#frames.pop();
    return true;
  }

  #tag(token: string): void {
    if (!token.startsWith("</")) this.#frames.push({ kind: "tag", owner: { tag: token.slice(1) }, path: [] });
    else if (this.#openTags.includes(token.slice(2)))
      this.#openTags.length = this.#openTags.lastIndexOf(token.slice(2));
  }

  #endTag({ owner }: Frame, token: string): void {
    this.#frames.pop();
    if (token === ">" && owner && "tag" in owner) this.#openTags.push(owner.tag);
  }

  #statement(frame: Frame, token: string, at: number): void {
    if (token === "{") {
      this.#frames.push(this.#bodyOf(frame, frame.header, at));
      frame.header = undefined;
    } else if (token === "}") {
      if (this.#frames.length > 1) this.#frames.pop();
    } else if (frame.header !== undefined) {
      const header = this.#text.slice(frame.header, at + 1);
      if (token === ")" && /^slot/.test(header) && header.split("(").length === header.split(")").length)
        frame.header = undefined;
    } else if (frame.kind === "rules" && token === ":" && this.#previous.startsWith("@")) {
      frame.key = this.#previous;
    } else if (frame.key !== undefined) {
      frame.isComplete = token !== "self" && token !== ".";
      if (token === ",") this.#endValue(frame);
    } else if (/^(?:if|for|slot|@settings|@timeline|self|this|[.#].*)$/.test(token)) {
      frame.header = at;
    }
  }

  #bodyOf(frame: Frame, header: number | undefined, end: number): Frame {
    const text = header === undefined ? "" : this.#text.slice(header, end).trim();
    if (text.startsWith("@")) return { kind: "rules", path: [] };
    if (/^(?:[.#]|self|this)/.test(text))
      return { kind: "fields", owner: { selector: text.split(/\s/)[0]! }, path: [] };
    return { kind: frame.kind, path: [], loop: header === undefined ? undefined : this.#loopOf(header, end) };
  }

  #loopOf(start: number, end: number): Loop | undefined {
    const [, sole, item, index, source] = LOOP.exec(this.#text.slice(start, end)) ?? [];
    return source === undefined ? undefined : { item: (sole ?? item)!, index, source, start };
  }

  /** A token of a tag, a block or an expression. */
  #valueToken(frame: Frame, token: string): void {
    const isSeparator = token === "=" || (token === ":" && this.#openTernaries === 0);
    if (token === "?") this.#openTernaries++;
    else if (token === ":" && this.#openTernaries > 0) this.#openTernaries--;

    if ("{[(".includes(token)) {
      const path = frame.key === undefined ? frame.path : [...frame.path, frame.key];
      this.#frames.push({ kind: token === "{" ? "braces" : "brackets", owner: frame.owner, path });
    } else if ("}])".includes(token)) {
      // A bracket that was left open ends with the brace around it.
      while (token === "}" && this.#top.kind === "brackets") this.#frames.pop();
      if (this.#top.kind !== "tag") this.#frames.pop();
      this.#top.isComplete = this.#top.key !== undefined;
      this.#openTernaries = token === "}" ? 0 : this.#openTernaries;
    } else if (isSeparator && frame.kind !== "brackets" && this.#previous !== "bind") {
      const kind = frame.kind === "tag" ? "tag" : "fields";
      this.#frames[this.#frames.length - 1] = { ...frame, kind, key: this.#previous, isComplete: false };
    } else if (token === "," && frame.kind === "fields") {
      this.#endValue(frame);
    } else {
      frame.isComplete = frame.key !== undefined && VALUE_END.test(token) && !token.startsWith("@");
    }
  }

  #endValue(frame: Frame): void {
    frame.key = undefined;
    frame.isComplete = false;
  }
}
