// What rustc would have had the linker do. `crates/paxc-rustc/src/kept_objects.rs` writes it in place of a module.
import { isInside, remove, rename, run, temporarySibling, writeFile } from "@paxc/system";
import { portable } from "@paxc/system/path";
import { libraryPathOf, rustLld } from "@paxc/toolchain";
import type { LinkRequest } from "../build-types.ts";
import type { Project } from "../project.ts";
import type { CargoOutcome } from "./cargo-run.ts";

/** The wrapper puts its own linker here, unless the user has one. */
export const KEEP_OBJECTS = "-Clinker=paxc-keep-objects";

const FLAVOUR = ["-flavor", "wasm"];
const OPTIMISES = /^(?:-O|(?:-C|--codegen=)?opt-level=[^0])$/;

/** Undefined if `output` is a module after all. */
export function linkerArguments(output: Buffer): string[] | undefined {
  return output[0] === 0 ? undefined : output.toString().split("\0").slice(FLAVOUR.length);
}

export function linkRequestOf(args: readonly string[], project: Project, outcome: CargoOutcome): LinkRequest {
  const { engine, ownArtifacts } = outcome;
  const ownFiles = new Set(ownArtifacts.flatMap(({ filenames }) => filenames));
  const isEngines = (path: string) =>
    isInside(project.toolchain.sysroot, path) || (engine !== undefined && isInside(engine.folder, path));
  const [exports, files, flags]: [string[], string[], string[]] = [[], [], []];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === "--export") exports.push(args[++at]!);
    else if (arg === "-L") at++;
    else if (/\.(?:o|rlib)$/.test(arg)) files.push(portable(arg));
    else flags.push(arg);
  }
  const libraries = files.filter((path) => path.endsWith(".rlib"));
  return {
    engineId: engine?.id,
    workspaceRoot: project.plan().workspace.root,
    objects: files.filter((path) => path.endsWith(".o")),
    ownLibraries: libraries.filter((path) => ownFiles.has(path)),
    engineLibraries: libraries.filter(isEngines),
    otherLibraries: libraries.filter((path) => !ownFiles.has(path) && !isEngines(path)),
    ownCrates: ownArtifacts.map(({ target }) => target.name.replaceAll("-", "_")),
    isOptimised:
      ownArtifacts.some(({ profile }) => profile.opt_level !== "0") ||
      project.plan().config.rustflags.some((flag) => OPTIMISES.test(flag)),
    exports,
    flags,
  };
}

/** Has lld do as rustc asked. Gives whether it could. */
export async function linkWhole(
  args: readonly string[],
  { toolchain }: Project,
  output: string,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  const [list, staged] = [temporarySibling(output), temporarySibling(output)];
  try {
    writeFile(list, [...args, "-o", staged].map((arg) => `"${arg.replace(/["\\]/g, "\\$&")}"`).join("\n"));
    const options = { signal, env: libraryPathOf(toolchain) };
    const { ok } = await run(rustLld(toolchain), [...FLAVOUR, "--rsp-quoting=posix", `@${list}`], options);
    if (ok) rename(staged, output);
    return ok;
  } finally {
    [list, staged].forEach(remove);
  }
}
