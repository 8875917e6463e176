import type { TypeSyntax } from "../symbol.ts";
import { Cursor } from "./cursor.ts";

const NOT_PATHS = new Set(["dyn", "impl", "fn", "for", "unsafe", "extern", "_"]);

export function parseType(text: string): TypeSyntax {
  return /^[A-Za-z]\w*$/.test(text)
    ? { kind: "path", path: [text], arguments: [] }
    : typeIn(Cursor.over(text));
}

function typeIn(cursor: Cursor): TypeSyntax {
  const { text } = cursor.rest();
  const type = takeType(cursor);
  return type && cursor.isDone ? type : { kind: "other", text };
}

function takeType(cursor: Cursor): TypeSyntax | undefined {
  if (cursor.take("&")) {
    if (cursor.peek()?.kind === "lifetime") cursor.next();
    const isMutable = cursor.take("mut") !== undefined;
    return { kind: "reference", isMutable, to: typeIn(cursor.takeUntil()) };
  }
  if (cursor.sees("(")) {
    const inside = cursor.enter(cursor.next()!);
    const isTuple = inside.rest().text.endsWith(",");
    const elements = inside.takeList().map(typeIn);
    return elements.length === 1 && !isTuple ? elements[0] : { kind: "tuple", elements };
  }
  if (cursor.sees("[")) {
    const inside = cursor.enter(cursor.next()!);
    const element = typeIn(inside.takeUntil(";"));
    return { kind: "array", element, ...(inside.take(";") && { length: inside.rest().text }) };
  }
  const path = cursor.takePath();
  if (path.length === 0 || NOT_PATHS.has(path[0]!)) return undefined;
  cursor.take("::");
  const types = cursor.takeAngled().filter((argument) => argument.peek()?.kind !== "lifetime");
  return { kind: "path", path, arguments: types.map(typeIn) };
}

/** The segments of a path such as `crate::ui::App`, or undefined if the text is anything else. */
export function parsePath(text: string): readonly string[] | undefined {
  const type = parseType(text);
  return type.kind === "path" ? type.path : undefined;
}
