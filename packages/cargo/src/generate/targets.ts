// A generated manifest lies apart from the sources, so it must list the targets that cargo would have found itself.
import { asString, stringsIn, tableAt, TARGET_KINDS, type Table, type TargetKind } from "@paxc/cargo-model";
import { isFile, listFolder, readIfPresent } from "@paxc/system";
import { join, resolve } from "@paxc/system/path";
import type { UsersPackage } from "../build-plan.ts";

export const STANDALONE = "standalone";
const MAIN = "src/main.rs";
/** The file, in its slot, of a launcher whose `main` we write. */
export const OUR_MAIN = "main.rs";

/** A `[[bin]]` or `[[test]]` table, with an absolute path. */
export type CargoTarget = Table & { readonly name: string; readonly path: string };

type TargetOwner = Pick<UsersPackage, "name" | "directory" | "manifest" | "declared">;

/** They are looked for at each build, since a new one changes no manifest. */
export function targetsOf(owner: TargetOwner, kind: TargetKind): CargoTarget[] {
  const { directory, manifest } = owner;
  const { folder, automatic } = TARGET_KINDS[kind];
  const found = new Map<string, string>();
  if (kind === "bin" && isFile(join(directory, MAIN))) found.set(owner.name, join(directory, MAIN));
  for (const name of listFolder(join(directory, folder)) ?? []) {
    const path = join(directory, folder, name);
    if (name.startsWith(".")) continue;
    if (name.endsWith(".rs")) found.set(name.slice(0, -".rs".length), path);
    else if (isFile(join(path, "main.rs"))) found.set(name.slice(0, -1), join(path, "main.rs"));
  }
  const declared = owner.declared[kind].map((table) => {
    const name = asString(table["name"]) ?? owner.name;
    const path = asString(table["path"]) ?? found.get(name) ?? join(folder, `${name}.rs`);
    return { ...table, name, path: resolve(directory, path) };
  });
  const implied = [...found]
    .filter(([name, path]) => !declared.some((target) => target.name === name || target.path === path))
    .map(([name, path]) => ({ name, path }));
  return [...declared, ...(tableAt(manifest, "package")[automatic] === false ? [] : implied)];
}

export function requiredFeaturesOf(target: CargoTarget): string[] {
  return stringsIn(target["required-features"]);
}

export function startsPax({ path }: CargoTarget): boolean {
  return /\binit(_with)?\s*!|\bpax_(kit|host)::(host::)?init/.test(readIfPresent(path)?.toString() ?? "");
}

/** The executables that are built with a package's tests: all but the app's own, which needs Pax's native host. */
function testedBinaries(owner: TargetOwner): CargoTarget[] {
  const isApp = STANDALONE in tableAt(owner.manifest, "features");
  const appsMain = isApp && join(owner.directory, MAIN);
  return targetsOf(owner, "bin").filter((target) => target.path !== appsMain && !startsPax(target));
}

/** The targets that a package's generated manifest has beside its library. */
export function otherTargetsOf(users: UsersPackage): Partial<Record<TargetKind, CargoTarget[]>> {
  const { launcher, isTested, isLinted, entry } = users;
  if (launcher)
    return { bin: [{ name: launcher.name, path: "path" in launcher ? launcher.path : OUR_MAIN }] };
  if (isTested) {
    const others = (kind: TargetKind) => targetsOf(users, kind).filter((target) => !startsPax(target));
    const tested = { bin: testedBinaries(users), test: targetsOf(users, "test") };
    return isLinted ? { ...tested, example: others("example"), bench: others("bench") } : tested;
  }
  // Cargo passes over a dependency that has no library, but refuses a package with no target at all.
  return entry ? {} : { bin: targetsOf(users, "bin") };
}
