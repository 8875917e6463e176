import { buildApp } from "@paxc/api";
import { hasErrors, ToolError } from "@paxc/diagnostics";
import { renderDiagnostics, terminalReporter } from "@paxc/terminal";
import type { App } from "./find-app.ts";

/** Builds an app for Vite's output, and gives the folder of its files. */
export async function buildEmbedded(app: App, isRelease: boolean): Promise<string> {
  const { name, directory, features, engine } = app;
  const reporter = terminalReporter({ directory });
  try {
    const profile = isRelease ? "release" : "debug";
    const result = await buildApp({
      directory,
      features,
      engine,
      profile,
      embedded: true,
      onEvent: reporter.onEvent,
    });
    if (result.output === undefined || hasErrors(result.diagnostics)) {
      const faults = renderDiagnostics(result.diagnostics, directory, false);
      throw new Error([`the Pax app \`${name}\`, in ${directory}, has errors`, ...faults].join("\n\n"));
    }
    await reporter.finish(result);
    return result.output;
  } catch (error) {
    throw error instanceof ToolError ? new Error(withRemedy(error), { cause: error }) : error;
  } finally {
    reporter.close();
  }
}

export function withRemedy(error: Error): string {
  return error instanceof ToolError && error.remedy
    ? `${error.message}\n  run: ${error.remedy}`
    : error.message;
}
