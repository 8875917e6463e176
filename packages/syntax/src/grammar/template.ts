import { closes, type Closing } from "../mistakes/closing.ts";
import { recoverAmongNodes } from "../mistakes/content.ts";
import { reportUnclosed } from "../mistakes/unclosed.ts";
import type { Element, TemplateItem, TemplateNode } from "../tree/index.ts";
import { block, within } from "./bodies.ts";
import {
  choice,
  dispatch,
  FAILURE,
  lazy,
  parser,
  run,
  skipSpace,
  success,
  type Parser,
} from "./combinators.ts";
import { conditionalAround, loopAround, slot } from "./control-flow.ts";
import { session } from "./session.ts";
import { settingsBlock } from "./settings.ts";
import { openingTag } from "./tags.ts";
import { timelineBlock } from "./timelines.ts";
import { comment } from "./tokens.ts";

const node: Parser<TemplateNode> = lazy(() => {
  const body = block<TemplateNode>((text, at) => {
    const { items, closing } = itemsUntilClosed(node, text, at);
    return success(closing.end, items);
  });
  return dispatch<TemplateNode>({
    "<": choice(element, comment),
    "/": comment,
    i: conditionalAround(body),
    f: loopAround(body),
    s: slot,
  });
});

const topLevelBlock = choice(settingsBlock, timelineBlock);

const element = parser<Element>((text, start) => {
  const tag = run(openingTag, text, start);
  if (!tag.status) return FAILURE;
  const { name, attributes, span: openingSpan, closesItself } = tag.value;
  const content = closesItself
    ? null
    : within(name.text, name.span, () => itemsUntilClosed(node, text, tag.index));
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
});

/** Reads up to whatever ends the innermost open element or body; at the top level, that is the text's end. */
function itemsUntilClosed<Item extends TemplateItem>(
  item: Parser<Item>,
  text: string,
  at: number,
): { items: Item[]; closing: Closing } {
  const items: Item[] = [];
  const parent = session.open.at(-1);
  for (;;) {
    // No parser goes back past the end of a node.
    if (session.memo.size > 0) session.memo.clear();
    const start = skipSpace(text, at);
    const reply = run(item, text, start);
    if (reply.status) {
      items.push(reply.value);
      at = reply.index;
      continue;
    }
    const verdict = closes(text, start, items.at(-1));
    if (verdict.kind === "closed") return { items, closing: verdict };
    if (verdict.kind === "left-open") {
      if (parent) reportUnclosed(parent.opener, parent.span);
      return { items, closing: { end: at, name: null } };
    }
    at = verdict.kind === "stray" ? verdict.end : recoverAmongNodes(text, start, items.at(-1));
  }
}

export function templateItems(start: number): Parser<TemplateItem[]> {
  const item = choice(node, topLevelBlock);
  return parser((text) => success(text.length, itemsUntilClosed(item, text, start).items));
}
