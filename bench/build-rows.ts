import { cpSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { startCacheServer } from "../e2e/nx/support/cache-server.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { listFiles } from "../e2e/support/files.ts";
import type { Profile } from "../e2e/support/peer.ts";
import { snapshotOf } from "../e2e/support/projects.ts";
import { editHandler, editTemplate, makeAnotherApp } from "./edits.ts";
import { frameTime } from "./frame-time.ts";
import { measure, medianOf, type Sample } from "./measure.ts";
import { isPaxc, remove, type Tool } from "./tools.ts";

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

/** The latest first build by each tool, of each example. */
const firstBuilds = new Map<string, Sample>();

export const firstBuild: Measurement = (tool, example, runs) =>
  medianOf(runs, async () => {
    const directory = tool.unpack(example);
    await tool.forget(directory);
    built.set(`${prefixOf(tool)}${example}`, directory);
    const sample = await measure(tool.build(directory));
    firstBuilds.set(`${prefixOf(tool)}${example}`, sample);
    return sample;
  });

/**
 * With nothing in the local cache, not even wasm-bindgen, and a remote cache on loopback that a colleague has
 * filled. For a tool that puts nothing there, this is its ordinary first build.
 */
export const firstBuildWithRemoteCache: Measurement = async (tool, example, runs) => {
  const ordinary = async () =>
    firstBuilds.get(`${prefixOf(tool)}${example}`) ?? firstBuild(tool, example, runs);
  if (!isPaxc(tool)) return ordinary();
  const server = await startCacheServer();
  const build = (kept?: RegExp) => {
    const directory = tool.unpack(example);
    tool.emptyCache(kept);
    remove(join(directory, ".pax"));
    const { env, ...command } = tool.build(directory);
    const remote = { PAXC_REMOTE_CACHE: "on", NX_SELF_HOSTED_REMOTE_CACHE_SERVER: server.url };
    return measure({ ...command, env: { ...env, ...remote } });
  };
  try {
    // The colleague's build, which compiles only what an earlier row has not.
    await build(/^(store\/|engines$|wasm-bindgen$)/);
    if (server.uploads() === 0) return await ordinary();
    return await medianOf(runs, async () => {
      const uploads = server.uploads();
      const sample = await build();
      if (server.uploads() > uploads) throw new Error(`${tool.name} built what the remote cache should hold`);
      return sample;
    });
  } finally {
    server.close();
  }
};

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
  if (!isPaxc(tool)) return nothingChanged(tool, example, runs);
  const directory = tool.unpack(example);
  const afterAnEdit = () => (editTemplate(directory), measure(tool.command("check", directory)));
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
