import { takeChosenItems } from "./cfg-macros.ts";
import type { Configuration } from "./cfg.ts";
import type { Cursor } from "./cursor.ts";
import { takePreamble, type Preamble } from "./preamble.ts";

/** Stops before each item of a module or an `impl`, for the caller to take it from the cursor that is given. */
export function* itemsIn(list: Cursor, configuration: Configuration): Generator<[Cursor, Preamble]> {
  const open = [list];
  for (let cursor = open.at(-1); cursor; cursor = open.at(-1)) {
    if (cursor.isDone) {
      open.pop();
      continue;
    }
    const preamble = takePreamble(cursor, configuration);
    preamble.isConditional ||= cursor !== list;
    const chosen = preamble.isEnabled && takeChosenItems(cursor, configuration);
    if (chosen) open.push(chosen);
    else yield [cursor, preamble];
  }
}
