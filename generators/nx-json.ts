import { stringAt, valueAt } from "@paxc/cargo-model";
import { enabledTargets, type PluginOptions } from "@paxc/plugin";
import { readJson, setJson } from "@paxc/scaffold";
import { NAMED_INPUTS, type ReadableTree, type Tree } from "@paxc/task-inputs";

function pluginsOf(tree: ReadableTree): unknown[] {
  const plugins = valueAt(readJson(tree, "nx.json"), "plugins");
  return Array.isArray(plugins) ? plugins : [];
}

const isOurs = (entry: unknown) => (stringAt(entry) ?? stringAt(entry, "plugin")) === "nx-pax";

export function addPlugin(tree: Tree): void {
  shieldFromDefaults(tree);
  const plugins = pluginsOf(tree);
  if (plugins.some(isOurs)) return;
  if (plugins.length === 0) setJson(tree, "nx.json", ["plugins"], ["nx-pax"]);
  else setJson(tree, "nx.json", ["plugins", plugins.length], "nx-pax");
}

/** The name that this workspace gives each target that is on, by its default name. */
export function targetNames(tree: ReadableTree): Map<string, string> {
  const options = valueAt(pluginsOf(tree).find(isOurs), "options") as PluginOptions | undefined;
  return new Map([...enabledTargets(options)].map(([key, { name }]) => [key, name]));
}

export function nxSetting(tree: ReadableTree, ...keys: string[]): string | undefined {
  return stringAt(readJson(tree, "nx.json"), ...keys);
}

/** A default for the name `lint` is meant for another tool, and would replace our inputs. One for our executor wins over it. */
export function shieldFromDefaults(tree: Tree): void {
  const defaults = valueAt(readJson(tree, "nx.json"), "targetDefaults");
  for (const target of ["lint", "test", "build-preview"]) {
    const inputs = JSON.stringify(valueAt(defaults, target, "inputs") ?? NAMED_INPUTS.sources);
    if (!inputs.includes(NAMED_INPUTS.sources) && valueAt(defaults, `nx-pax:${target}`) === undefined)
      setJson(tree, "nx.json", ["targetDefaults", `nx-pax:${target}`], {});
  }
}
