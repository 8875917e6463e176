import type { Profile } from "@paxc/cartridge";
import { diagnose, startOf, UsageError, type Diagnostic } from "@paxc/diagnostics";
import type { CrateGraph } from "@paxc/rust";
import type { Tracker } from "@paxc/steps";
import { digestOf, readIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Target } from "../api.ts";
import { compilerId } from "../compiler-id.ts";

const INDEX = "index.json";

/** What a stage's folder was made for. */
export interface StageLabel {
  readonly stage: "manifest" | "cartridge";
  readonly target: Target;
  readonly profile: Profile;
  /** A digest of the `cfg` options, those of build scripts too, which decide what the Rust declares. */
  readonly cfg: string;
}

export function labelOf(
  stage: StageLabel["stage"],
  {
    target,
    profile,
    graph,
  }: Pick<StageLabel, "target" | "profile"> & { readonly graph: Pick<CrateGraph, "cfg" | "crates"> },
): StageLabel {
  // One cartridge serves every architecture of an Apple platform, and its simulator.
  const cfg = graph.cfg.filter((option) => target === "web" || !option.startsWith("target_"));
  for (const { packageName, cfg: own = [] } of Object.values(graph.crates))
    cfg.push(...own.map((option) => `${packageName} ${option}`));
  // An iPad runs the very cartridge that an iPhone does.
  return { stage, target: target === "ipados" ? "ios" : target, profile, cfg: digestOf(cfg.join("\n")) };
}

interface StageIndex<Contents> extends StageLabel {
  readonly compiler: string;
  readonly contents: Contents;
  readonly files: Readonly<Record<string, string>>;
}

export interface StageFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** A folder that one stage writes for the next. It names no path outside itself, so it may change machines. */
export interface StageFolder<Contents> {
  readonly contents: Contents;
  read(path: string): Buffer;
}

/** `files`, and an index that describes them and holds their digests. */
export function withIndex<Contents>(
  label: StageLabel,
  contents: Contents,
  files: readonly StageFile[],
): StageFile[] {
  const digests = Object.fromEntries(files.map(({ path, content }) => [path, digestOf(content)]));
  const index: StageIndex<Contents> = { ...label, compiler: compilerId, contents, files: digests };
  const checksum = digestOf(JSON.stringify(index));
  return [...files, { path: INDEX, content: `${JSON.stringify({ ...index, checksum }, null, 2)}\n` }];
}

function parseIndex<Contents>(bytes: Buffer): StageIndex<Contents> | undefined {
  try {
    const { checksum, ...index } = JSON.parse(bytes.toString());
    return checksum === digestOf(JSON.stringify(index)) ? index : undefined;
  } catch {
    return undefined;
  }
}

/** The folder, or a warning that says why the sources must be compiled instead. */
export function readStageFolder<Contents>(
  folder: string,
  wanted: StageLabel,
  disk: Tracker,
): StageFolder<Contents> | Diagnostic {
  const read = (path: string) => {
    const bytes = readIfPresent(join(folder, path));
    const digest = bytes && digestOf(bytes);
    disk.saw("file", join(folder, path), digest);
    return { bytes, digest };
  };
  const unusable = (cause: string) =>
    diagnose(
      "unusable-stage-output",
      startOf("Cargo.toml"),
      `the ${wanted.stage} folder was not used: ${cause}`,
    );

  const { bytes } = read(INDEX);
  if (!bytes) throw new UsageError(`there is no ${wanted.stage} in ${folder}: it has no ${INDEX}`);
  const index = parseIndex<Contents>(bytes);
  if (!index) return unusable(`its ${INDEX} is damaged`);
  if (index.compiler !== compilerId) return unusable("another version of paxc wrote it");
  const describe = ({ profile, stage, target }: StageLabel) => `a ${profile} ${stage} for ${target}`;
  if (describe(index) !== describe(wanted)) {
    throw new UsageError(`${folder} holds ${describe(index)}, but ${describe(wanted)} is needed`);
  }
  if (index.cfg !== wanted.cfg) return unusable("it was made with other `cfg` options");

  const files = new Map<string, Buffer>();
  for (const [path, digest] of Object.entries(index.files)) {
    const file = read(path);
    if (!file.bytes || file.digest !== digest)
      return unusable(`its ${path} is ${file.bytes ? "damaged" : "missing"}`);
    files.set(path, file.bytes);
  }
  return { contents: index.contents, read: (path) => files.get(path)! };
}
