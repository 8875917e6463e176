import type { Label } from "../../../../inspect/src/protocol.ts";
import { shortType } from "../names.ts";

const SELECTOR = /^([\w:]*)((?:[#.][\w-]+)*)$/;

/**
 * A node matches if its text holds the query, or if the query is a selector for it, such as `Text#name.body`.
 * Case is ignored, and a name may be incomplete, so that results come while it is typed.
 */
export function matcherOf(query: string): (label: Label) => boolean {
  const wanted = query.toLowerCase();
  const [isSelector, type = "", rest = ""] = SELECTOR.exec(wanted) ?? [];
  const parts = rest.match(/[#.][\w-]+/g) ?? [];
  const hasPart = ({ id, classes }: Label, part: string): boolean =>
    (part.startsWith("#") ? [id ?? ""] : classes).some((name) =>
      name.toLowerCase().startsWith(part.slice(1)),
    );
  const hasType = (label: Label): boolean =>
    (type.includes(":") ? label.type : shortType(label.type)).toLowerCase().includes(type);
  return (label) =>
    (label.text ?? "").toLowerCase().includes(wanted) ||
    (isSelector !== undefined && parts.every((part) => hasPart(label, part)) && hasType(label));
}
