// `cfg_select!` and `cfg_if!` only choose among the items written in them, so they can be read without expanding.
import { holds, type Configuration } from "./cfg.ts";
import { Cursor } from "./cursor.ts";
import { takePreamble } from "./preamble.ts";

interface Arm {
  readonly isOn: boolean;
  readonly items: Cursor;
}

type TakeArm = (cursor: Cursor, configuration: Configuration) => Arm | undefined;

const MACROS = new Map<string, TakeArm>([
  ["cfg_select", takeSelectArm],
  ["cfg_if", takeIfArm],
]);

/** Takes a call of either macro, and gives the items that it chooses. Any other input is left as it is. */
export function takeChosenItems(cursor: Cursor, configuration: Configuration): Cursor | undefined {
  let bang = 0;
  while (cursor.sees("::", bang) || (cursor.peek(bang)?.kind === "word" && cursor.sees("::", bang + 1)))
    bang++;
  const takeArm = MACROS.get(cursor.peek(bang++)?.text ?? "");
  const group = cursor.peek(bang + 1);
  if (!takeArm || !cursor.sees("!", bang) || group?.kind !== "group") return undefined;
  let chosen: Cursor | undefined;
  for (const arms = cursor.enter(group); !arms.isDone;) {
    const arm = takeArm(arms, configuration);
    if (!arm) return undefined;
    if (arm.isOn) chosen ??= arm.items;
  }
  for (let taken = 0; taken < bang + 2; taken++) cursor.next();
  cursor.take(";");
  return chosen ?? new Cursor(cursor.source, []);
}

/** `unix => { … }` or `_ => { … }` */
function takeSelectArm(cursor: Cursor, configuration: Configuration): Arm | undefined {
  const isOn = cursor.take("_") !== undefined || holds(cursor, configuration);
  const block = cursor.take("=>") && cursor.take("{");
  cursor.take(",");
  return block && { isOn, items: cursor.enter(block) };
}

/** `if #[cfg(unix)] { … }`, `else if #[cfg(unix)] { … }` or `else { … }` */
function takeIfArm(cursor: Cursor, configuration: Configuration): Arm | undefined {
  const isElse = cursor.take("else");
  const isIf = cursor.take("if");
  const { isEnabled } = takePreamble(cursor, configuration);
  const block = (isElse ?? isIf) && cursor.take("{");
  return block && { isOn: isEnabled, items: cursor.enter(block) };
}
