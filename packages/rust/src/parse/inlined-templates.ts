import type { Span } from "@paxc/diagnostics";
import { tokenize } from "./tokens.ts";

/** What stands between the brackets of each `#[inlined(…)]` on an item of a file or of its modules. */
export function* inlinedTemplates(
  text: string,
  range: Span = { start: 0, end: text.length },
): Generator<Span> {
  const inside = ({ start, end }: Span) => ({ start: start + 1, end: end - 1 });
  const tokens = tokenize(text, range);
  for (const [at, token] of tokens.entries()) {
    if (token.kind !== "group") continue;
    if (token.text === "{" && tokens[at - 2]?.text === "mod") yield* inlinedTemplates(text, inside(token));
    if (token.text !== "[" || tokens[at - 1]?.text !== "#") continue;
    const [name, template] = tokenize(text, inside(token));
    if (name?.text === "inlined" && template?.kind === "group") yield inside(template);
  }
}
