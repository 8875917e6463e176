import { tableAt, type Table } from "@paxc/cargo-model";
import { remove } from "@paxc/system";
import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "smol-toml";
import { integrationTests } from "./as-tested.ts";
import type { LinkedPackage, WorkspacePlan } from "./build-plan.ts";
import { packageSettings, SETTINGS_FILE } from "./rustc-wrapper.ts";

/** The name of the link to a package's sources. Cargo rebuilds a package whose link has a new name. */
export type LinkNames = (linked: LinkedPackage) => string;

/** Generated packages are told apart by their folder's name, so writing them again must not look like an edit. */
const LONG_AGO = new Date("2001-01-01T00:00:00Z");

const OUR_MAIN = "main.rs";

export function linkedPackages({ app, others }: WorkspacePlan): LinkedPackage[] {
  return [app, ...others];
}

/** Replaces whatever is in `folder`, which the caller has to itself. */
export function writeWorkspace(
  folder: string,
  plan: WorkspacePlan,
  lock: string | undefined,
  linkNameOf: LinkNames,
): void {
  function write(path: string, text: string): void {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    utimesSync(file, LONG_AGO, LONG_AGO);
  }

  remove(folder);
  write("Cargo.toml", stringify(plan.manifest));
  if (lock !== undefined) write("Cargo.lock", lock);
  for (const { slot, manifest, files } of [plan.macro, plan.runtime, ...plan.generated]) {
    write(`${slot}/Cargo.toml`, stringify(manifest));
    for (const [path, text] of Object.entries(files)) write(`${slot}/${path}`, text);
  }
  for (const linked of linkedPackages(plan)) {
    const link = linkNameOf(linked);
    write(`${linked.slot}/Cargo.toml`, stringify(withRootFiles(linked, link)));
    write(`${linked.slot}/${SETTINGS_FILE}`, packageSettings(linked, link));
    if (linked.launcher && "source" in linked.launcher)
      write(`${linked.slot}/${OUR_MAIN}`, linked.launcher.source);
    symlinkSync(linked.linked, join(folder, linked.slot, link));
  }
}

function withRootFiles(linked: LinkedPackage, link: string): Table {
  const { manifest, entry, buildScript, launcher } = linked;
  return {
    ...manifest,
    ...(linked.tests && { test: integrationTests(linked, link) }),
    package: { ...tableAt(manifest, "package"), build: buildScript ? `${link}/${buildScript}` : false },
    ...(launcher && {
      bin: [{ name: launcher.name, path: "path" in launcher ? `${link}/${launcher.path}` : OUR_MAIN }],
    }),
    lib:
      launcher && !entry
        ? undefined
        : { ...tableAt(manifest, "lib"), path: `${link}/${entry ?? "src/lib.rs"}` },
  };
}

/** Turns the paths of a generated workspace, in one of cargo's or rustc's messages, into the user's. */
export function withUsersPaths(
  text: string,
  folder: string,
  plan: WorkspacePlan,
  linkNameOf: LinkNames,
): string {
  for (const linked of linkedPackages(plan)) {
    const link = `${linked.slot}/${linkNameOf(linked)}/`;
    const shown = linked.shownAs === "." ? "" : `${linked.shownAs}/`;
    text = text
      .replaceAll(`${folder}/${link}`, () => shown)
      .replaceAll(link, () => shown)
      .replaceAll(`${folder}/${linked.slot}`, () => linked.directory);
  }
  return text;
}
