const DISPATCH = /\bdispatch_event\s*\(\s*(?:"([^"\\]*)"\s*,?\s*\))?/g;

/** The custom event of each `dispatch_event` in some Rust. One whose name is computed is undefined. */
export function eventsSentIn(rust: string): (string | undefined)[] {
  return [...rust.matchAll(DISPATCH)].map(([, name]) => name);
}
