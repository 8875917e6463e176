import { cpSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { devCache } from "../e2e/support/dev-cache.ts";
import { listFiles } from "../e2e/support/files.ts";
import type { Profile } from "../e2e/support/peer.ts";
import { snapshotOf } from "../e2e/support/projects.ts";
import { editHandler, editTemplate, makeAnotherApp } from "./edits.ts";
import { frameTime } from "./frame-time.ts";
import { measure, medianOf, type Sample } from "./measure.ts";
import { ours, paxcCommand, remove, type Tool } from "./tools.ts";

export type Measurement = (tool: Tool, example: string, runs: number) => Promise<Sample>;

/** The directory of each example that a tool has built in this run. */
const built = new Map<string, string>();

const prefixOf = ({ name, variant = "web" }: Tool, profile: Profile = "debug") =>
  `${name} ${variant} ${profile} `;

export async function builtOnce(tool: Tool, example: string, profile: Profile = "debug"): Promise<string> {
  const key = `${prefixOf(tool, profile)}${example}`;
  if (!built.has(key)) {
    built.set(key, tool.unpack(example));
    await measure(tool.build(built.get(key)!, profile));
  }
  return built.get(key)!;
}

export const firstBuild: Measurement = (tool, example, runs) =>
  medianOf(runs, async () => {
    const directory = tool.unpack(example);
    await tool.forget(directory);
    built.set(`${prefixOf(tool)}${example}`, directory);
    return measure(tool.build(directory));
  });

export const secondApp: Measurement = async (tool, example, runs) => {
  const hasEngine = [...built.keys()].some((key) => key.startsWith(prefixOf(tool)));
  if (!hasEngine) await builtOnce(tool, example);
  return medianOf(runs, async () => {
    const directory = join(devCache("bench", "second-apps"), `${example}-${Date.now()}`);
    cpSync(tool.unpack(example), directory, { recursive: true, filter: (path) => basename(path) !== ".pax" });
    makeAnotherApp(directory);
    return measure(tool.build(directory)).finally(() => remove(directory));
  });
};

export const nothingChanged: Measurement = async (tool, example, runs) => {
  const directory = await builtOnce(tool, example);
  return medianOf(runs, () => measure(tool.build(directory)));
};

export function afterEdit(edit: (directory: string) => void, profile: Profile = "debug"): Measurement {
  return async (tool, example, runs) => {
    const directory = await builtOnce(tool, example, profile);
    return medianOf(runs, async () => {
      const before = snapshotOf(tool.site(directory, profile));
      edit(directory);
      const sample = await measure(tool.build(directory, profile));
      if (isDeepStrictEqual(snapshotOf(tool.site(directory, profile)), before))
        throw new Error(`${tool.name} missed an edit`);
      return sample;
    });
  };
}

export const templateChanged = afterEdit(editTemplate);
export const handlerChanged = afterEdit(editHandler);

/** pax-cli has no check, so its quickest build stands for one. */
export const check: Measurement = async (tool, example, runs) => {
  if (tool !== ours) return nothingChanged(tool, example, runs);
  const directory = tool.unpack(example);
  const afterAnEdit = () => (editTemplate(directory), measure(paxcCommand("check", directory)));
  await afterAnEdit();
  return medianOf(runs, afterAnEdit);
};

export const wasmSize: Measurement = async (tool, example) => {
  const site = tool.site(await builtOnce(tool, example));
  const modules = listFiles(site).filter((path) => path.endsWith(".wasm"));
  return { bytes: modules.reduce((sum, path) => sum + statSync(join(site, path)).size, 0) };
};

export const frames: Measurement = async (tool, example, runs) =>
  frameTime(tool.site(await builtOnce(tool, example)), runs);
