import { changeTo, offering } from "@paxc/diagnostics";
import type { Value } from "@paxc/syntax";
import type { Site } from "../expressions/infer.ts";
import { isStandard, stringIn } from "../styles/outline.ts";
import type { Matches } from "./selectors.ts";

/** `{{a}}` and `${a}` are left alone, since they may be meant for another tool. */
const PLACEHOLDER = /(?<![{$])\{\s*((?:self\.|this\.)?([A-Za-z_]\w*)(?:\.\w+)*)\s*\}(?!\})/g;
/** A text that shows source code means its braces. */
const CODE = /[<=;`\\]|\w!?\(\s*['{]/;

/** Reports `"New {self.draft}"`. A component of the user's may fill in such a string itself, so only pax-std's count. */
export function checkPlaceholders(value: Value, { certain }: Matches, { context, scope }: Site): void {
  const string = stringIn(value);
  if (!string?.text.includes("{") || CODE.test(string.text)) return;
  if (certain.length === 0 || !certain.every(({ type }) => isStandard(type))) return;
  const found = [...string.text.matchAll(PLACEHOLDER)].filter(([, , name]) => scope.lookUp(name!));
  if (!found[0]) return;

  const parts: string[] = [];
  let end = 0;
  for (const { 0: whole, 1: variable, index } of found) {
    // The first part stays even if it is empty, so that `+` joins and does not add.
    if (index > end || end === 0) parts.push(`"${string.text.slice(end, index)}"`);
    parts.push(variable!);
    end = index + whole.length;
  }
  if (end < string.text.length) parts.push(`"${string.text.slice(end)}"`);
  const joined = `{${parts.join(" + ")}}`;
  context.report(
    "placeholder-in-string",
    string.span,
    `Pax fills nothing into a string, so this shows \`${found[0][0]}\` as it is written`,
    {
      hint: offering(`join the parts: \`${joined}\``, changeTo(joined, { span: value.span })),
    },
  );
}
