import { api, type Type } from "@paxc/pax/language";
import type { Gradient } from "@paxc/syntax";
import { expectValue } from "./expect.ts";
import { partOf, type Site } from "./infer.ts";

const SHAPE_SETTINGS = new Map([
  ["start", api.POINT],
  ["end", api.POINT],
  ["radius", api.NUMERIC],
  ["rows", api.MESH_ROWS],
]);

/** Its form was checked when it was lowered. What is left are the types of its parts. */
export function typeOfGradient({ entries }: Gradient, site: Site): Type {
  for (const entry of entries) {
    if (entry.kind === "stop")
      expectValue(site.context, partOf(entry.color, site), api.COLOR, { subject: "a gradient's stop" });
    if (entry.kind !== "shape") continue;
    for (const setting of entry.entries) {
      if (setting.kind === "comment") continue;
      const value = partOf(setting.value, site);
      const expected = SHAPE_SETTINGS.get(setting.name.text);
      if (expected) expectValue(site.context, value, expected, { subject: `\`${setting.name.text}\`` });
    }
  }
  return api.PAINT.value;
}
