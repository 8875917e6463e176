import { didYouMean, UsageError } from "@paxc/diagnostics";
import { knownProjects } from "@paxc/scaffold";
import { ancestorsOf, exists } from "@paxc/system";
import { DiskTree } from "@paxc/task-inputs";
import { join, resolve } from "@paxc/system/path";
import type { AppSettings, PaxOptions } from "./options.ts";

export interface App extends AppSettings {
  readonly name: string;
  readonly directory: string;
}

const ROOT_MARKS = ["nx.json", ".git"];

export function findApp(name: string, viteRoot: string, { apps = {} }: PaxOptions): App {
  const { directory, features, engine } = Object.hasOwn(apps, name) ? apps[name]! : {};
  if (directory !== undefined) return { name, features, engine, directory: resolve(viteRoot, directory) };

  const folders = ancestorsOf(viteRoot);
  const holds = (names: readonly string[]) => (folder: string) =>
    names.some((it) => exists(join(folder, it)));
  const root =
    folders.find(holds(ROOT_MARKS)) ?? folders.findLast(holds(["package.json", "Cargo.toml"])) ?? viteRoot;
  const known = knownProjects(new DiskTree(root)).pax.filter(({ kind }) => kind === "app");
  const found = known.find((project) => project.name === name);
  if (found) return { name, features, engine, directory: resolve(root, found.crate.directory) };
  const names = known.map((project) => project.name);
  const hint =
    didYouMean(name, names) ??
    (names.length > 0
      ? `its apps are ${names.join(", ")}`
      : "give its `directory` under the plugin's `apps`");
  throw new UsageError(`${root} has no Pax app named \`${name}\`; ${hint}`);
}
