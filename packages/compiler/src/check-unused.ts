import { analyse } from "@paxc/analysis";
import { check } from "@paxc/check";
import type { Diagnostic } from "@paxc/diagnostics";
import type { Compilation } from "./compile.ts";
import { type CompilerInput, projectOf } from "./input.ts";

/** The edition of checks from which these may be denied. */
const SINCE = 2;

/** The faults of an app's components that no root uses. They stop no build, so all are warnings. */
export function checkUnused(input: CompilerInput, { analysis, diagnostics }: Compilation): Diagnostic[] {
  const own = analysis.types.inCrate(analysis.symbols.graph.root);
  const reached = new Set(analysis.reached);
  if (own.every((type) => type.role.kind !== "component" || reached.has(type))) return [];

  const project = projectOf(input);
  const identity = ({ code, file, line, column }: Diagnostic) => `${code} ${line}:${column} ${file}`;
  const known = new Set(diagnostics.map(identity));
  return check(analyse(project, { includeUnused: true }), project.sources)
    .diagnostics.filter((found) => !known.has(identity(found)))
    .map((found) => ({ ...found, severity: "warning", since: SINCE }));
}
