import type { ExecutorContext } from "@nx/devkit";
import type { BuildResult } from "@paxc/build";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { CompileOptions, Expressions } from "./options.ts";

type Settings = CompileOptions & { readonly expressions?: Expressions };

// Each target is configured on its own, so one may be asked for features that the one before it lacked.
// A note beside each output says what it was made with.

function noteOf({ release = true, features = [], expressions }: Settings): string {
  return `${JSON.stringify({ release, features: [...features].sort(), expressions })}\n`;
}

/** Writes a step's output for the next target to take. */
export async function handOver(
  folder: string,
  settings: Settings,
  write: (out: string) => Promise<BuildResult>,
): Promise<BuildResult> {
  const result = await write(resolve(folder, "web"));
  if (result.success) writeFileSync(resolve(folder, "web.settings.json"), noteOf(settings));
  return result;
}

/** The previous target's output, if it suits these settings. If not, the step starts from the sources. */
export function takeOver(
  path: string | undefined,
  settings: Settings,
  { root }: ExecutorContext,
): string | undefined {
  if (path === undefined) return undefined;
  const note = resolve(root, path, "web.settings.json");
  if (existsSync(note) && readFileSync(note, "utf8") === noteOf(settings)) return resolve(root, path, "web");
  console.warn(`${path} was not made with this target's options, so the sources are compiled instead.`);
  return undefined;
}
