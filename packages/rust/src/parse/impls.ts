import type { FunctionDeclaration, ImplDeclaration, Parameter, Receiver } from "../declarations.ts";
import type { Configuration } from "./cfg.ts";
import type { Cursor } from "./cursor.ts";
import { takeBlock, takeGenerics } from "./data-types.ts";
import { itemsIn } from "./item-list.ts";
import { declared, takeInnerPreamble, takePreamble, type Preamble } from "./preamble.ts";

const QUALIFIERS = new Set(["default", "const", "async", "unsafe", "safe", "extern", "auto"]);
const QUALIFIED = new Set([...QUALIFIERS, "fn", "impl", "trait"]);

/** Takes words such as `async` and `extern "C"`, leaving those that start an item, as `const` may. */
export function takeQualifiers(cursor: Cursor): string[] {
  const qualifiers: string[] = [];
  while (QUALIFIERS.has(cursor.peek()?.text ?? "")) {
    const hasAbi = cursor.sees("extern") && cursor.peek(1)?.kind === "literal";
    if (!hasAbi && !QUALIFIED.has(cursor.peek(1)?.text ?? "")) break;
    qualifiers.push(cursor.next()!.text);
    if (hasAbi) cursor.next();
  }
  return qualifiers;
}

/** Passes the rest of an item that declares nothing of interest. */
export function skipItem(cursor: Cursor): void {
  if (cursor.sees("const") || cursor.sees("static") || cursor.sees("type")) cursor.skipPast(";");
  else if (cursor.sees("fn")) takeBlock(cursor);
  else cursor.skipPast(";", "{");
}

/** Takes an `impl`, from after that word. Of a trait's, only the header is kept. */
export function takeImpl(
  cursor: Cursor,
  { attributes }: Preamble,
  configuration: Configuration,
): ImplDeclaration | undefined {
  const generics = takeGenerics(cursor, configuration);
  const first = cursor.takeUntil("for", "where", "{", ";").rest();
  const second = cursor.take("for") && cursor.takeUntil("where", "{", ";").rest();
  const block = takeBlock(cursor);
  if (!block) return undefined;
  const head = { generics, ...(attributes.length > 0 && { attributes }) };
  if (second) return { ...head, selfType: second, trait: first, functions: [], callsMacros: false };

  const list = cursor.enter(block);
  if (!takeInnerPreamble(list, configuration).isEnabled) return undefined;
  const functions: FunctionDeclaration[] = [];
  let callsMacros = false;
  for (const [items, preamble] of itemsIn(list, configuration)) {
    const qualifiers = takeQualifiers(items);
    if (preamble.isEnabled && items.take("fn")) {
      const found = takeFunction(items, preamble, qualifiers, configuration);
      if (found) functions.push(found);
    } else {
      callsMacros ||= preamble.isEnabled && (items.sees("!", 1) || items.sees("::", 1));
      skipItem(items);
    }
  }
  return { ...head, selfType: first, functions, callsMacros };
}

function takeFunction(
  cursor: Cursor,
  preamble: Preamble,
  qualifiers: readonly string[],
  configuration: Configuration,
): FunctionDeclaration | undefined {
  const name = cursor.takeWord();
  const generics = takeGenerics(cursor, configuration);
  const inputs = cursor.take("(");
  const returns = cursor.take("->") && cursor.takeUntil("where", "{", ";").rest();
  takeBlock(cursor);
  if (!name || !inputs) return undefined;

  let receiver: Receiver | undefined;
  const parameters: Parameter[] = [];
  for (const input of cursor.enter(inputs).takeList()) {
    if (!takePreamble(input, configuration).isEnabled) continue;
    input.take("mut");
    const pattern = input.takeUntil(":").rest().text;
    const type = input.take(":") && input.rest();
    if (!type || pattern === "self") receiver = receiverOf(type?.text ?? pattern);
    else parameters.push({ name: pattern, type });
  }
  return {
    ...declared(name, preamble),
    generics,
    ...(receiver && { receiver }),
    parameters,
    ...(returns && { returns }),
    isAsync: qualifiers.includes("async"),
    isUnsafe: qualifiers.includes("unsafe"),
  };
}

/** Reads either `&mut self` or the type in `self: &mut Self`. */
function receiverOf(text: string): Receiver {
  if (text.startsWith("&")) return /\bmut\b/.test(text) ? "&mut self" : "&self";
  return text === "self" || text === "Self" ? "self" : "other";
}
