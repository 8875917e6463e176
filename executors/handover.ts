import type { ExecutorContext } from "@nx/devkit";
import type { BuildResult } from "@paxc/build";
import { ToolError, distinct } from "@paxc/diagnostics";
import { readIfPresent, remove, writeFile } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import type { CompileOptions, Expressions, Platform } from "./options.ts";

type Settings = CompileOptions & { readonly expressions?: Expressions; readonly profiling?: boolean };

// Each target is configured on its own, so one may be asked for features that the one before it lacked.
// A note beside each output says what it was made with.

function noteOf({ release = true, profiling = false, features = [], expressions }: Settings): string {
  // Profiling makes any build a release build.
  return `${JSON.stringify({ release: release || profiling, features: [...features].sort(), expressions })}\n`;
}

/**
 * Writes a step's output for each platform's next target to take. One task serves them all, so it tolerates a
 * platform's own errors while another succeeds. That platform gets no note, and its own build then reports them.
 */
export async function handOver(
  folder: string,
  { platforms = ["web"], ...settings }: Settings & { readonly platforms?: readonly Platform[] },
  write: (target: Platform, out: string) => Promise<BuildResult>,
): Promise<BuildResult> {
  const results: BuildResult[] = [];
  const faults = new Map<Platform, ToolError | BuildResult>();
  for (const platform of platforms) {
    const note = resolve(folder, `${platform}.settings.json`);
    remove(note);
    try {
      const result = await write(platform, resolve(folder, platform));
      results.push(result);
      if (result.success) writeFile(note, noteOf(settings));
      else faults.set(platform, result);
    } catch (error) {
      // A tool that must be installed stays missing. Any other failure, of the network for one, may pass, and
      // Nx would cache the gap that it leaves.
      if (!(error instanceof ToolError) || error.remedy === undefined) throw error;
      faults.set(platform, error);
    }
  }

  const made = results.filter(({ success }) => success);
  if (results.length === 0) throw [...faults.values()][0];
  const shown = made.length > 0 ? made : results;
  const causes = [...faults].map(
    ([platform, fault]) => `Nothing was made for ${platform}: ${causeOf(fault)}`,
  );
  return {
    success: made.length > 0,
    diagnostics: distinct(shown.flatMap(({ diagnostics }) => diagnostics)),
    steps: results.flatMap(({ steps }) => steps),
    ...(made.length > 0 && { output: folder, notice: causes.join("\n") || undefined }),
  };
}

function causeOf(fault: ToolError | BuildResult): string {
  if (fault instanceof ToolError) return fault.message;
  const { file, line, message } = fault.diagnostics.find(({ severity }) => severity === "error")!;
  return `${file}:${line}: ${message}`;
}

/** The previous target's output, if it suits these settings. If not, the step starts from the sources. */
export function takeOver(
  path: string | undefined,
  platform: Platform,
  settings: Settings,
  { root }: ExecutorContext,
): string | undefined {
  if (path === undefined) return undefined;
  const note = resolve(root, path, `${platform}.settings.json`);
  if (readIfPresent(note)?.toString() === noteOf(settings)) return resolve(root, path, platform);
  console.warn(
    `${path} has nothing for ${platform} with this target's options, so the sources are compiled instead.`,
  );
  return undefined;
}
