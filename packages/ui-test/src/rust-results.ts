// Stable Rust's test harness has no format for tools, so its lines for people are read.
import { stripVTControlCharacters } from "node:util";

export interface TestCase {
  readonly name: string;
  readonly outcome: "passed" | "failed" | "skipped";
  /** What a failed one printed. */
  readonly output: string;
}

const STARTED = /^test (.+?)(?: - should panic| - compile fail| - compile)? \.\.\. (.*)$/;
const VERDICT = /^(ok$|FAILED|ignored)/;
const OUTCOMES: Readonly<Record<string, TestCase["outcome"]>> = { ok: "passed", ignored: "skipped" };

/** The tests that the lines of any number of test executables name. One that never ended has failed. */
export function readRustResults(lines: readonly string[]): TestCase[] {
  const cases: { name: string; outcome: TestCase["outcome"]; output: string }[] = [];
  let [awaited, quoted]: (undefined | (typeof cases)[number])[] = [];
  // Terminfo's reset also selects a character set, which Node does not take for a colour code.
  for (const line of lines.map((text) =>
    stripVTControlCharacters(text.replaceAll("\x1b(B", "").replaceAll("\x0f", "")),
  )) {
    const heading = /^---- (.+) stdout ----$/.exec(line)?.[1];
    if (heading !== undefined) quoted = cases.findLast(({ name }) => name === heading);
    else if (line === "failures:" || line.startsWith("test result: ")) quoted = undefined;
    else if (quoted) quoted.output += `${line}\n`;
    else {
      const [, name, rest = line] = STARTED.exec(line) ?? [];
      if (name !== undefined) cases.push((awaited = { name, outcome: "failed", output: "" }));
      // On one thread the name is printed first, and a child process may print before the verdict does.
      const verdict = VERDICT.exec(rest)?.[1];
      if (!awaited || verdict === undefined) continue;
      awaited.outcome = OUTCOMES[verdict] ?? "failed";
      awaited = undefined;
    }
  }
  return cases;
}
