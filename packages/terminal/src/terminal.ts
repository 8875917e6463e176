import type { BuildEvent, BuildResult, StepName } from "@paxc/build";
import { painter, printable, type Tone } from "@paxc/diagnostics";
import { realPathOf, shownPath } from "@paxc/system";
import { counted, formatDuration, formatSizes, formatTimings, wantsColor } from "./format.ts";
import { progressOn } from "./progress.ts";
import type { Reporter, ReporterOptions } from "./reporter.ts";

const ACTIVITIES: Record<StepName, readonly [verb: string, object: string]> = {
  resolve: ["Resolving", "crates"],
  scripts: ["Running", "build scripts"],
  check: ["Checking", "templates"],
  manifest: ["Compiling", "the manifest"],
  cartridge: ["Compiling", "the cartridge"],
  cargo: ["Compiling", "Rust with cargo"],
  "wasm-bindgen": ["Binding", "the wasm"],
  site: ["Assembling", "the site"],
  launcher: ["Compiling", "the app's executable"],
  package: ["Assembling", "the Xcode project"],
  xcodebuild: ["Building", "the app with Xcode"],
  write: ["Writing", "the output"],
  tools: ["Fetching", "the tools and Pax's host"],
};

/** Prints a build's progress and result. Make one for each build, just before it starts. */
export function terminalReporter(options: ReporterOptions): Reporter {
  const { directory, verbose = false, timings = false, stream = process.stderr } = options;
  const began = performance.now();
  const color = wantsColor(stream);
  const paint = painter(color);
  const progress = progressOn(stream);
  const status = (tone: Tone, verb: string, rest: string) =>
    progress.print(`${paint(tone, verb.padStart(12))} ${printable(rest)}`);

  function onEvent(event: BuildEvent): void {
    switch (event.kind) {
      case "started": {
        const [verb, object] = ACTIVITIES[event.step];
        status("success", verb, verbose ? `${object}: ${event.reason}` : object);
        return progress.begin(event.step);
      }
      case "progress":
        return progress.update(event.step, event.message);
      case "finished":
        if (verbose && event.outcome === "fresh") status("faint", "Fresh", event.step);
        return progress.end();
      case "notice":
        return status("faint", "Note", event.message);
      case "note":
        return verbose ? status("faint", "Note", event.message) : undefined;
    }
  }

  async function finish(result: BuildResult): Promise<void> {
    const { success, diagnostics, steps, sizes, notice, appBundle: output = result.output } = result;
    progress.end();
    const elapsed = formatDuration(performance.now() - began);
    if (diagnostics.length > 0) {
      const { renderDiagnostics } = await import("./diagnostics.ts");
      progress.print(`${renderDiagnostics(diagnostics, realPathOf(directory), color).join("\n\n")}\n`);
    }
    if (sizes) progress.print(formatSizes(sizes).join("\n"));
    if (timings) progress.print(formatTimings(steps).join("\n"));

    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    const warnings = diagnostics.length - errors;
    const tally = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")].filter(
      Boolean,
    );
    const summary = `in ${elapsed}${tally.length > 0 ? `, with ${tally.join(" and ")}` : ""}`;
    if (!success) status("error", "Failed", summary);
    else status("success", "Finished", output ? `${shownPath(process.cwd(), output)} ${summary}` : summary);
    for (const line of notice?.split("\n") ?? []) status("faint", "", line);
  }

  return { onEvent, finish, close: progress.end };
}
