import { manifestToJson, type PaxManifest } from "@paxc/manifest";
import type { StageFile, StageFolder } from "./stage-folder.ts";

export interface NamedManifest {
  /** Its root's entry, such as `crate::App`. */
  readonly name: string;
  readonly manifest: PaxManifest;
}

export interface ListedManifest {
  readonly name: string;
  /** In the engine's JSON. */
  readonly file: string;
  /** A second copy, only if that one has numbers which JavaScript would not read back exactly. */
  readonly exact?: string;
}

function fileStem(name: string, position: number): string {
  // The position keeps names apart that differ only in case or punctuation.
  return position === 0
    ? "manifest"
    : `manifest-${position + 1}-${name.split("::").at(-1)!.replace(/\W/g, "_")}`;
}

/** The first root's is always `manifest.json`. */
export function packManifests(manifests: readonly NamedManifest[]): {
  listed: ListedManifest[];
  files: StageFile[];
} {
  const files: StageFile[] = [];
  const listed = manifests.map(({ name, manifest }, position): ListedManifest => {
    const stem = fileStem(name, position);
    const [json, plain] = [manifestToJson(manifest, 2), JSON.stringify(manifest)];
    files.push({ path: `${stem}.json`, content: `${json}\n` });
    if (JSON.stringify(JSON.parse(json)) === plain) return { name, file: `${stem}.json` };
    files.push({ path: `${stem}.exact.json`, content: plain });
    return { name, file: `${stem}.json`, exact: `${stem}.exact.json` };
  });
  return { listed, files };
}

export function unpackManifests(
  listed: readonly ListedManifest[],
  folder: StageFolder<unknown>,
): NamedManifest[] {
  return listed.map(({ name, file, exact }) => ({
    name,
    manifest: JSON.parse(folder.read(exact ?? file).toString()),
  }));
}
