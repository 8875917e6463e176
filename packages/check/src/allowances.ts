// `// paxc-allow: code, code` silences warnings on its own line, or on the line or opening tag that follows it.
import { descendantsOf } from "@paxc/syntax";
import type { Analysis, ComponentSource } from "@paxc/analysis";
import { catalogue, placeOf, suggestName, type Diagnostic, type Span } from "@paxc/diagnostics";
import type { Context } from "./context.ts";

const MARK = "paxc-allow";
const COMMENT = /(?:\/\/|\/\*|<!--)[ \t]*paxc-allow:?((?:[ \t,]*[a-z]+(?:-[a-z]+)*)*)/dg;
const STARTS_LINE = /(?<=(?:^|\n)\s*)/y;

interface Allowance {
  readonly codes: readonly { readonly code: string; readonly span: Span }[];
  readonly firstLine: number;
  readonly lastLine: number;
}

function allowancesIn({ source, tree }: ComponentSource): Allowance[] {
  if (!source.text.includes(MARK)) return [];
  const lineOf = (offset: number) => placeOf(source, { start: offset, end: offset }).line;
  const tagEnds = new Map<number, number>();
  for (const node of descendantsOf(tree.items)) {
    if (node.kind === "element") tagEnds.set(lineOf(node.openingTag.start), lineOf(node.openingTag.end));
  }
  return [...source.text.matchAll(COMMENT)].map((match) => {
    const codes = [...match[1]!.matchAll(/[a-z-]+/g)].map((word) => {
      const start = match.indices![1]![0] + word.index;
      return { code: word[0], span: { start, end: start + word[0].length } };
    });
    const line = lineOf(match.index);
    STARTS_LINE.lastIndex = match.index;
    const standsAlone = STARTS_LINE.test(source.text);
    return { codes, firstLine: line, lastLine: standsAlone ? (tagEnds.get(line + 1) ?? line + 1) : line };
  });
}

/** Drops the warnings that a comment allows, whichever stage gave them. */
export function withoutAllowedLines(diagnostics: readonly Diagnostic[], analysis: Analysis): Diagnostic[] {
  const files = new Set(diagnostics.map(({ file }) => file));
  const allowed = new Set<string>();
  for (const component of analysis.components) {
    if (!files.has(component.source.path)) continue;
    for (const { codes, firstLine, lastLine } of allowancesIn(component)) {
      for (let line = firstLine; line <= lastLine; line++) {
        for (const { code } of codes) allowed.add(`${code} ${line} ${component.source.path}`);
      }
    }
  }
  return diagnostics.filter(
    ({ severity, code, line, file }) => severity === "error" || !allowed.has(`${code} ${line} ${file}`),
  );
}

export function checkAllowances(context: Context): void {
  for (const { codes } of allowancesIn(context.component)) {
    // Words may follow the codes, to give a reason. They have no hyphen, and every code has one.
    for (const { code, span } of codes.filter(({ code }, at) => at === 0 || code.includes("-"))) {
      if (Object.hasOwn(catalogue, code)) continue;
      const hint = suggestName(code, Object.keys(catalogue));
      context.report("unknown-code", span, `no diagnostic has the code \`${code}\``, { hint });
    }
  }
}
