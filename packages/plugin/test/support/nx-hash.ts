import { Repository, type ReadableTree } from "@paxc/task-inputs";
import ignore from "ignore";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { inferTargets } from "../../src/infer-targets.ts";
import { enabledTargets } from "../../src/options.ts";
import { runtimeKey, type Subject } from "../../src/runtime-keys.ts";

/** The regular files under a folder. Like git, this follows no link. */
function filesUnder(root: string, folder = ""): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return [".git", ".pax", "target"].includes(entry.name) ? [] : filesUnder(root, path);
    return entry.isFile() ? [path] : [];
  });
}

/**
 * All that Nx hashes for one of an app's targets, by Nx's rules for inputs, or undefined if the target is not cached.
 * The outputs of the tasks before it are left out, so a file must count through the target's own inputs. The one
 * exception is the machine's key, which `manifest` writes for `cartridge`.
 */
export async function nxHash(tree: ReadableTree, directory: string, name: string, hashesIgnoredFiles = true) {
  const repository = new Repository(tree);
  const crate = repository.crates.at(directory)!;
  const { targets, namedInputs } = inferTargets(
    { kind: "app", crate },
    (purpose) => repository.inputsOf(crate, purpose),
    {
      enabled: enabledTargets(),
      installation: { fingerprint: "f", isExternalNode: true, keyScript: "key.js", hashesIgnoredFiles },
      watched: new Set([repository.inputsOf(crate).lockfile, repository.inputsOf(crate).workspaceManifest]),
    },
  );
  const target = targets[name]!;
  if (!target.cache) return undefined;

  const expand = (inputs) => inputs.flatMap((it) => (namedInputs![it] ? expand(namedInputs![it]) : it));
  const inputs = expand(target.inputs);
  const matcher = (globs: string[]) =>
    picomatch(
      globs.map((glob) => glob.replace(/^!?\{workspaceRoot\}\//, "")),
      { dot: true },
    );
  const plain = inputs.filter((it) => typeof it === "string");
  const isIncluded = matcher(plain.filter((glob) => !glob.startsWith("!")));
  const isExcluded = matcher(plain.filter((glob) => glob.startsWith("!")));
  const isNamed = matcher(inputs.flatMap(({ fileset }) => fileset ?? []));
  const git = ignore().add(tree.read(".gitignore") ?? "");
  const files = filesUnder(tree.root)
    .filter((path) => isNamed(path) || (isIncluded(path) && !isExcluded(path) && !git.ignores(path)))
    .map((path) => [path, readFileSync(join(tree.root, path), "latin1")]);

  const values = name === "cartridge" ? [await runtimeKey(tree, "web", directory)] : [];
  for (const { env, runtime } of inputs) {
    if (env) values.push(process.env[env]);
    if (!runtime) continue;
    const [, , subject, folder] = runtime.split(" ");
    values.push(await runtimeKey(tree, subject as Subject, Buffer.from(folder, "hex").toString()));
  }
  return JSON.stringify([target, namedInputs, files, values]);
}
