import type { NamedManifest } from "@paxc/cartridge";
import { manifestToJson } from "@paxc/pax";
import type { StageFile, StageFolder } from "./stage-folder.ts";

export type { NamedManifest };

export interface ListedManifest {
  readonly name: string;
  /** In the engine's JSON. */
  readonly file: string;
  /** A second copy, only if that one has numbers which JavaScript would not read back exactly. */
  readonly exact?: string;
  readonly origins?: NamedManifest["origins"];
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
  const listed = manifests.map(({ name, manifest, origins }, position): ListedManifest => {
    const stem = fileStem(name, position);
    const [json, plain] = [manifestToJson(manifest, 2), JSON.stringify(manifest)];
    files.push({ path: `${stem}.json`, content: `${json}\n` });
    if (JSON.stringify(JSON.parse(json)) === plain) return { name, file: `${stem}.json`, origins };
    files.push({ path: `${stem}.exact.json`, content: plain });
    return { name, file: `${stem}.json`, exact: `${stem}.exact.json`, origins };
  });
  return { listed, files };
}

export function unpackManifests(
  listed: readonly ListedManifest[],
  folder: StageFolder<unknown>,
): NamedManifest[] {
  return listed.map(({ name, file, exact, origins }) => ({
    name,
    origins,
    manifest: JSON.parse(folder.read(exact ?? file).toString()),
  }));
}
