import type { Cursor } from "./cursor.ts";
import { stringValue } from "./literals.ts";

/** The options that are set, spelt as rustc prints them: `unix`, `feature="json"`. */
export type Configuration = ReadonlySet<string>;

export function holds(predicate: Cursor, configuration: Configuration): boolean {
  const name = predicate.next()?.text ?? "";
  if (predicate.take("=")) return configuration.has(`${name}="${stringValue(predicate.next()?.text)}"`);
  const group = predicate.take("(");
  if (!group) return name === "true" || configuration.has(name);
  const operands = predicate
    .enter(group)
    .takeList()
    .map((operand) => holds(operand, configuration));
  if (name === "all") return !operands.includes(false);
  if (name === "any") return operands.includes(true);
  return name === "not" && !operands[0];
}
