import type { Span } from "@paxc/diagnostics";
import { tokenize } from "@paxc/rust";

/** A Rust file's text, less what is inside each `#[inlined(…)]`. Our `#[pax]` drops that unread. */
export function withoutTemplates(text: string): string {
  let [kept, from] = ["", 0];
  for (const { start, end } of templatesIn(text, { start: 0, end: text.length })) {
    kept += text.slice(from, start);
    from = end;
  }
  return kept + text.slice(from);
}

function* templatesIn(text: string, range: Span): Generator<Span> {
  const inside = ({ start, end }: Span) => ({ start: start + 1, end: end - 1 });
  const tokens = tokenize(text, range);
  for (const [at, token] of tokens.entries()) {
    if (token.kind !== "group") continue;
    if (token.text === "{" && tokens[at - 2]?.text === "mod") yield* templatesIn(text, inside(token));
    if (token.text !== "[" || tokens[at - 1]?.text !== "#") continue;
    const [name, template] = tokenize(text, inside(token));
    if (name?.text === "inlined" && template?.kind === "group") yield inside(template);
  }
}
