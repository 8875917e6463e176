import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CURSOR, LanguageClient } from "../e2e/editor/client.ts";
import { type Sample, spreadOf } from "./measure.ts";
import { ours } from "./tools.ts";

const TEMPLATE = "src/lib.pax";
const TYPED =
  '<Text id=greeting x=50% width={(100 + 2 * $viewport.width)px} text={"Hello, " + 42} opacity=0.5 />';

/** Types a line twice, letter by letter, and times the diagnostics and the completion after each letter. */
export async function editorAnswers(example: string): Promise<Record<string, Sample>> {
  const directory = ours.unpack(example);
  const original = readFileSync(join(directory, TEMPLATE), "utf8");
  const client = await LanguageClient.start(directory);
  const [diagnostics, completions]: [number[], number[]] = [[], []];
  try {
    await client.type(TEMPLATE);
    for (const before of ["", `${TYPED.replace("greeting", "other")}\n`]) {
      for (let length = 1; length <= TYPED.length; length++) {
        const start = performance.now();
        const typed = await client.type(TEMPLATE, `${before}${TYPED.slice(0, length)}${CURSOR}\n${original}`);
        const checked = performance.now();
        await client.complete(typed);
        diagnostics.push((checked - start) / 1000);
        completions.push((performance.now() - checked) / 1000);
      }
    }
  } finally {
    await client.stop();
  }
  return { "Diagnostics after a keystroke": spreadOf(diagnostics), Completion: spreadOf(completions) };
}
