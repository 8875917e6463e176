import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CURSOR, LanguageClient } from "../e2e/editor/client.ts";
import { type Sample, spreadOf } from "./measure.ts";
import { unpackTenfold } from "./tenfold.ts";
import { ours } from "./tools.ts";

const TYPED =
  '<Text id=greeting x=50% width={(100 + 2 * $viewport.width)px} text={"Hello, " + 42} opacity=0.5 />';

/** Types a line twice, letter by letter, and times the diagnostics and the completion after each letter. */
async function answersIn(directory: string, template: string): Promise<Record<string, Sample>> {
  const original = readFileSync(join(directory, template), "utf8");
  const client = await LanguageClient.start(directory);
  const [diagnostics, completions]: [number[], number[]] = [[], []];
  try {
    await client.type(template);
    for (const before of ["", `${TYPED.replace("greeting", "other")}\n`]) {
      for (let length = 1; length <= TYPED.length; length++) {
        const start = performance.now();
        const typed = await client.type(template, `${before}${TYPED.slice(0, length)}${CURSOR}\n${original}`);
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

/** In an example, and in the same template of one of its copies in a project ten times its size. */
export async function editorAnswers(
  example: string,
): Promise<[Record<string, Sample>, Record<string, Sample>]> {
  return [
    await answersIn(ours.unpack(example), "src/lib.pax"),
    await answersIn(unpackTenfold(example), "src/copy0/lib.pax"),
  ];
}
