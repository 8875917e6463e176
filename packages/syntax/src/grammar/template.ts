import Parsimmon, { type Parser } from "parsimmon";
import { closes, type Closing } from "../mistakes/closing.ts";
import { recoverAmongNodes } from "../mistakes/content.ts";
import { reportUnclosed } from "../mistakes/unclosed.ts";
import type { Element, TemplateItem, TemplateNode } from "../tree/index.ts";
import { block, within } from "./bodies.ts";
import { choice, dispatch, FAILURE, lazy, type Reader, skipSpace, success } from "./combinators.ts";
import { conditionalAround, loopAround, slot } from "./control-flow.ts";
import type { Session } from "./session.ts";
import { settingsBlock } from "./settings.ts";
import { readerOf } from "./structure.ts";
import { openingTag } from "./tags.ts";
import { timelineBlock } from "./timelines.ts";
import { comment } from "./tokens.ts";

export function templateItems(session: Session, start: number): TemplateItem[] {
  const body = block(session, (at) => {
    const { items, closing } = itemsUntilClosed(node, session, at);
    return success(closing.end, items);
  });
  const node: Reader<TemplateNode> = dispatch<TemplateNode>({
    "<": choice(elementAround(lazy(() => node)), comment),
    "/": comment,
    i: onFirstUse(() => conditionalAround(session, body)),
    f: onFirstUse(() => loopAround(session, body)),
    s: slot,
  });
  const topLevelBlock = onFirstUse(() =>
    Parsimmon.alt<TemplateItem>(
      settingsBlock(session),
      Parsimmon.lazy(() => timelineBlock(session)),
    ),
  );
  return itemsUntilClosed(choice(node, dispatch({ "@": topLevelBlock })), session, start).items;
}

/** Most templates use few of these constructs, and need not pay for making the others' parsers. */
function onFirstUse<T>(make: () => Parser<T>): Reader<T> {
  return lazy(() => readerOf(make()));
}

function elementAround(node: Reader<TemplateNode>): Reader<Element> {
  return (text, start, session) => {
    const tag = openingTag(text, start, session);
    if (!tag.status) return FAILURE;
    const { name, attributes, span: openingSpan, closesItself } = tag.value;
    const content = closesItself
      ? null
      : within(session, name.text, name.span, () => itemsUntilClosed(node, session, tag.index));
    const end = content?.closing.end ?? tag.index;
    return success(end, {
      kind: "element",
      span: { start, end },
      name,
      attributes,
      openingTag: openingSpan,
      children: content?.items ?? null,
      closingName: content?.closing.name ?? null,
    });
  };
}

/** Reads up to whatever ends the innermost open element or body; at the top level, that is the text's end. */
function itemsUntilClosed<Item extends TemplateItem>(
  item: Reader<Item>,
  session: Session,
  at: number,
): { items: Item[]; closing: Closing } {
  const { text } = session;
  const items: Item[] = [];
  const parent = session.open.at(-1);
  for (;;) {
    // No parser goes back past the end of a node.
    if (session.memo.size > 0) session.memo.clear();
    const start = skipSpace(text, at);
    const reply = item(text, start, session);
    if (reply.status) {
      items.push(reply.value);
      at = reply.index;
      continue;
    }
    const verdict = closes(session, start, items.at(-1));
    if (verdict.kind === "closed") return { items, closing: verdict };
    if (verdict.kind === "left-open") {
      if (parent) reportUnclosed(session, parent.opener, parent.span);
      return { items, closing: { end: at, name: null } };
    }
    at = verdict.kind === "stray" ? verdict.end : recoverAmongNodes(session, start, items.at(-1));
  }
}
