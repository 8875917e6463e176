import { inlinedTemplates } from "@paxc/rust";

/** A Rust file's text, less what is inside each `#[inlined(…)]`. Our `#[pax]` drops that unread. */
export function withoutTemplates(text: string): string {
  let [kept, from] = ["", 0];
  for (const { start, end } of inlinedTemplates(text)) {
    kept += text.slice(from, start);
    from = end;
  }
  return kept + text.slice(from);
}
