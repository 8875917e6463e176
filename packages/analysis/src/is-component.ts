import type { PaxType } from "./analysis.ts";

/** Whether a template can use the type as a tag. A primitive is a component that has no template. */
export function isComponent({ role }: PaxType): boolean {
  return role.kind === "component" || role.kind === "primitive";
}
