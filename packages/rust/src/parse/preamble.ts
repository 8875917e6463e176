import type { Span } from "@paxc/diagnostics";
import type { Attribute, Declared, Visibility } from "../declarations.ts";
import { holds, type Configuration } from "./cfg.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { stringValue } from "./literals.ts";
import type { Token } from "./tokens.ts";

/** What stands before an item, field or variant. */
export interface Preamble {
  isEnabled: boolean;
  /** It has a `cfg` or a `cfg_attr`. */
  isConditional: boolean;
  visibility: Visibility;
  readonly docs: string[];
  readonly attributes: Attribute[];
}

const IGNORED = new Set(["allow", "warn", "deny", "forbid", "expect", "inline", "must_use", "serde", "repr"]);

export function takePreamble(cursor: Cursor, configuration: Configuration): Preamble {
  const preamble = emptyPreamble();
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    if (token.kind === "doc") preamble.docs.push(cursor.next()!.text);
    else if (token.kind === "inner-doc") cursor.next();
    else if (token.text === "#" && cursor.sees("[", 1)) {
      cursor.next();
      addAttribute(preamble, cursor.enter(cursor.next()!), configuration);
    } else break;
  }
  preamble.visibility = takeVisibility(cursor);
  return preamble;
}

/** Takes the `//!` comments and `#![…]` attributes that open a module or an `impl`. */
export function takeInnerPreamble(cursor: Cursor, configuration: Configuration): Preamble {
  const preamble = emptyPreamble();
  for (;;) {
    if (cursor.peek()?.kind === "inner-doc") preamble.docs.push(cursor.next()!.text);
    else if (cursor.sees("!", 1) && cursor.sees("[", 2) && cursor.take("#")) {
      cursor.next();
      addAttribute(preamble, cursor.enter(cursor.next()!), configuration);
    } else return preamble;
  }
}

export function declared(name: Pick<Token, "text"> & Span, preamble: Preamble): Declared {
  const { visibility, docs, attributes } = preamble;
  return {
    name: name.text,
    span: spanOf(name),
    visibility,
    ...(docs.length > 0 && { docs: docs.join("\n") }),
    ...(attributes.length > 0 && { attributes }),
  };
}

function emptyPreamble(): Preamble {
  return { isEnabled: true, isConditional: false, visibility: "private", docs: [], attributes: [] };
}

function addAttribute(preamble: Preamble, meta: Cursor, configuration: Configuration): void {
  const span = spanOf(meta.rest());
  const name = meta.takePath().at(-1);
  if (name === undefined || IGNORED.has(name)) return;
  const group = meta.peek()?.kind === "group" ? meta.next() : undefined;
  if (group && (name === "cfg" || name === "cfg_attr")) {
    const [predicate, ...attributes] = meta.enter(group).takeList();
    const isOn = predicate !== undefined && holds(predicate, configuration);
    preamble.isConditional = true;
    if (name === "cfg") preamble.isEnabled &&= isOn;
    else if (isOn) for (const attribute of attributes) addAttribute(preamble, attribute, configuration);
    return;
  }
  const input = group ? meta.inside(group) : meta.take("=") && meta.rest();
  if (name === "doc") {
    const text = stringValue(input?.text);
    if (text !== undefined) preamble.docs.push(text.replace(/^ /, ""));
  } else preamble.attributes.push(input ? { name, span, input } : { name, span });
}

function takeVisibility(cursor: Cursor): Visibility {
  if (!cursor.take("pub")) return "private";
  if (!cursor.sees("(")) return "public";
  const scope = cursor.enter(cursor.peek()!);
  // In `struct A(pub (crate::B, u8))` the group is the field's type.
  const isKeyword = !scope.peek(1) && (scope.sees("crate") || scope.sees("super") || scope.sees("self"));
  if (!isKeyword && !scope.take("in")) return "public";
  cursor.next();
  const within = scope.takePath();
  return within.length === 1 && within[0] === "crate" ? "crate" : { within };
}
