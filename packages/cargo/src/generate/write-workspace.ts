import { README_FILES, tableAt, type Table } from "@paxc/cargo-model";
import {
  digestOfFile,
  isFile,
  keyOf,
  readRecord,
  remove,
  writeFile,
  writeIfChanged,
  writeRecord,
} from "@paxc/system";
import { join, native } from "@paxc/system/path";
import { stringify } from "smol-toml";
import {
  usersPackages,
  type GeneratedPackage,
  type UsersPackage,
  type WorkspacePlan,
} from "../build-plan.ts";
import { OUR_MAIN, otherTargetsOf } from "./targets.ts";

/** Brings `folder`, which the caller has to itself, up to date. Files that have not changed are left alone. */
export function writeWorkspace(folder: string, plan: WorkspacePlan, lock: string | undefined): void {
  const packages = [plan.macro, plan.runtime, ...plan.generated, ...usersPackages(plan).map(asGenerated)];
  writePackages(folder, plan.manifest, packages, lock);
}

/** Cargo starts from `lock`, and adds our own packages to it. */
export function writePackages(
  folder: string,
  manifest: Table,
  packages: readonly GeneratedPackage[],
  lock: string | undefined,
): void {
  const manifests = [
    ["Cargo.toml", stringify(manifest)],
    ...packages.map(({ slot, manifest: own }) => [`${slot}/Cargo.toml`, stringify(own)]),
  ] as [string, string][];
  const sources = packages.flatMap(({ slot, files }) =>
    Object.entries(files).map(([path, text]) => [`${slot}/${path}`, text]),
  );
  for (const [path, text] of [...manifests, ...sources]) writeIfChanged(join(folder, path!), text!);

  // Cargo is spared resolving again while the lock that it made of this very seed is still there.
  const [lockFile, origin] = [join(folder, "Cargo.lock"), keyOf(manifests, lock)];
  const last = readRecord<LockRecord>(join(folder, LOCK_RECORD));
  if (last?.origin === origin && last.digest !== undefined && last.digest === digestOfFile(lockFile)) return;
  if (lock === undefined) remove(lockFile);
  else writeFile(lockFile, lock);
  writeRecord(join(folder, LOCK_RECORD), { origin });
}

const LOCK_RECORD = "lock-origin";

interface LockRecord {
  readonly origin: string;
  readonly digest?: string | undefined;
}

/** After cargo has run on the workspace to its end. */
export function keepLock(folder: string): void {
  const last = readRecord<LockRecord>(join(folder, LOCK_RECORD));
  if (last && last.digest === undefined)
    writeRecord(join(folder, LOCK_RECORD), { ...last, digest: digestOfFile(join(folder, "Cargo.lock")) });
}

function asGenerated(users: UsersPackage): GeneratedPackage {
  const { slot, manifest, directory, entry, buildScript, launcher } = users;
  const about = tableAt(manifest, "package");
  const readme = about["readme"] ?? README_FILES.find((name) => isFile(join(directory, name)));
  return {
    slot,
    manifest: {
      ...manifest,
      ...otherTargetsOf(users),
      package: { ...about, readme, build: buildScript ?? false },
      lib: entry && { ...tableAt(manifest, "lib"), path: entry },
    },
    files: launcher && "source" in launcher ? { [OUR_MAIN]: launcher.source } : {},
  };
}

/** Cargo's configuration wins over a manifest, so its patches are pointed at their slots from the command line. */
export function patchArguments(folder: string, { configPatches }: WorkspacePlan): string[] {
  return configPatches.map(({ source, key, slot }) => {
    const [table, name, path] = [source, key, join(folder, slot)].map((text) => JSON.stringify(text));
    return `--config=patch.${table}.${name}.path=${path}`;
  });
}

/** Turns the folders of a generated workspace, in one of cargo's messages, into the user's. */
export function withUsersFolders(text: string, folder: string, plan: WorkspacePlan): string {
  const longestFirst = usersPackages(plan).toSorted((a, b) => b.slot.length - a.slot.length);
  for (const { slot, directory } of longestFirst)
    text = text.replaceAll(native(join(folder, slot)), () => native(directory));
  return text.replaceAll(native(folder), () => native(plan.root));
}
