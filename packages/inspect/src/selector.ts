import { UsageError } from "@paxc/diagnostics";
import type { Selector } from "./protocol.ts";

const NAME = String.raw`[A-Za-z_][\w-]*`;
const FORMS = [
  ["id", new RegExp(`^#(${NAME})$`)],
  ["class", new RegExp(String.raw`^\.(${NAME})$`)],
  ["type", new RegExp(`^(${NAME}(?:::${NAME})*)$`)],
  ["text", /^text=\s*(.+)$/s],
] as const;

export function parseSelector(written: string): Selector {
  for (const [kind, form] of FORMS) {
    const name = form.exec(written.trim())?.[1];
    if (name !== undefined) return { kind, name };
  }
  throw new UsageError(
    `\`${written}\` is not a selector; write #id, .class, a type such as Text, or text=TEXT`,
  );
}
