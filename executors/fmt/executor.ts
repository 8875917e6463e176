import type { ExecutorContext } from "@nx/devkit";
import { formatFiles } from "@paxc/fmt";
import { renderDiagnostics, wantsColor } from "@paxc/terminal";
import { projectDirectory } from "../folders.ts";
import type { ExecutorResult } from "../options.ts";

export default async function fmt(
  { check }: { check?: boolean },
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const directory = projectDirectory(context);
  const { changed, diagnostics } = await formatFiles({ paths: ["."], directory, check });
  for (const text of renderDiagnostics(diagnostics, directory, wantsColor(process.stderr)))
    console.error(`${text}\n`);
  for (const path of changed) console.log(`${check ? "Not formatted:" : "Formatted"} ${path}`);
  return { success: diagnostics.length === 0 && !(check && changed.length > 0) };
}
