import { tableAt } from "@paxc/cargo-model";
import { hasErrors, ProjectError, distinct } from "@paxc/diagnostics";
import { CHANGED_CRATES } from "@paxc/pax/build";
import { DOWNLOADED_CRATES } from "@paxc/rust";
import { isInside, keyOf, linkOrCopy, listNames, readBytes, remove, streamDigest } from "@paxc/system";
import { basename, dirname, join, parse, portable, resolve } from "@paxc/system/path";
import { cargoFailure } from "../cargo-failure.ts";
import { fromRustc } from "../compile-app/rustc-diagnostics.ts";
import type { Unit } from "../resolve/unit-graph.ts";
import { generatedRemap, keyOfGenerated } from "../support-crates.ts";
import type { Artifact, CargoMessage } from "../wrapper/cargo-messages.ts";
import { ENGINE_FILES, packageId, type PlannedPackage } from "../wrapper/plan.ts";
import { recordedInputs } from "../wrapper/recorded-inputs.ts";
import { runWrapped, targetIn, workspaceIn } from "../wrapper/run-wrapped.ts";
import { privateWebSys } from "./private-web-sys.ts";
import { digestOfVariable, LIBRARY_FOLDER, type EngineMeta, type EngineRequest } from "./provide-engine.ts";
import { profilesFor } from "./recipe.ts";
import {
  ENGINE_ROOT,
  enginePackagesOf,
  isDuplicable,
  mayDuplicateWebSys,
  writeEngineWorkspace,
} from "./resolve-engine.ts";
import type { ResolvedEngine } from "./resolve-engine.ts";
import { hasShortPipeline, SHORT_PIPELINE } from "./short-pipeline.ts";
import { writeTunedCopy } from "./tuned-copy.ts";

/** Has cargo compile the engine's own workspace in `scratch`, and puts the libraries in `staged`. */
export async function buildEngine(
  request: EngineRequest,
  engine: ResolvedEngine,
  {
    staged,
    scratch,
    isTuned,
  }: { readonly staged: string; readonly scratch: string; readonly isTuned: boolean },
): Promise<{ meta: Omit<EngineMeta, "recipe">; compiled: readonly string[] }> {
  const { context, config, tool, profile, workspace, graph, env } = request;
  // An interrupted build goes on from the crate cache, which checks what it holds.
  for (const name of listNames(scratch)) remove(join(scratch, name));
  const isForTests = profile === "test";
  const profiles = profilesFor(tableAt(workspace.manifest, "profile"), engine, profile);
  writeEngineWorkspace(workspaceIn(scratch), { ...engine, lock: request.lock }, workspace, {
    profile: profiles,
    isForTests,
  });

  const { optimisedByDefault } = request;
  const shortened =
    optimisedByDefault.length > 0 && (await hasShortPipeline(context, scratch)) ? optimisedByDefault : [];

  const { result, messages, compiled } = await runWrapped(
    {
      ...{ folder: scratch, tool, config, profile, env, slot: ENGINE_ROOT, stamps: {} },
      command: isForTests ? ["test", "--no-run", "--lib"] : ["build", "--lib"],
      // rustc tells two copies of a crate apart by this.
      settings: { isScratch: true, targetFlag: ["-Cmetadata=paxc-engine"] },
      packages: plannedPackages(request, engine, scratch, shortened, isTuned),
    },
    context,
  );
  if (!result.ok) throw failureOf(messages) ?? cargoFailure(result, []);

  const keys = new Map([
    ...Object.entries(graph.packages).map(
      ([key, { directory }]) => [resolve(workspaceIn(scratch), directory), key] as const,
    ),
    ...enginePackagesOf(workspace).map(
      (it) => [join(workspaceIn(scratch), it.slot), keyOfGenerated(it)] as const,
    ),
  ]);
  const libraries: Record<string, string> = {};
  const digests: string[] = [];
  for (const artifact of messages.filter((message) => message.reason === "compiler-artifact")) {
    const folder = dirname(artifact.manifest_path);
    if (folder === join(workspaceIn(scratch), ENGINE_ROOT)) continue;
    for (const file of filesToKeep(artifact, join(targetIn(scratch), context.triple))) {
      linkOrCopy(file, join(staged, LIBRARY_FOLDER, basename(file)));
      digests.push(`${basename(file)} ${streamDigest(file)}`);
      if (file.endsWith(".rlib") && keys.has(folder)) libraries[keys.get(folder)!] = parse(file).name;
    }
  }
  const variables = [...new Set(recordedInputs(scratch).flatMap((record) => record.variables))].sort();
  const meta = {
    id: keyOf(digests.sort()),
    libraries,
    linkPaths: linkPathsOf(messages, scratch, context.triple),
    variables: Object.fromEntries(variables.map((name) => [name, digestOfVariable(name, request)])),
  };
  return { meta, compiled };
}

function plannedPackages(
  { workspace, graph }: EngineRequest,
  { units }: ResolvedEngine,
  scratch: string,
  shortened: readonly string[],
  isTuned: boolean,
): PlannedPackage[] {
  const flagsOf = (name: unknown) => (shortened.includes(String(name)) ? SHORT_PIPELINE : []);
  const duplicable = (unit: Unit): PlannedPackage => {
    const { key, name, version } = unit;
    const { directory } = graph.packages[key]!;
    const adapted =
      name === "web-sys" && mayDuplicateWebSys(units) && privateWebSys(unit, directory, join(scratch, name));
    const folders = [directory, ...(adapted ? [adapted.sources] : [])];
    const remap = folders.map((folder) => `${folder}=${ENGINE_FILES}/${name}-${version}`);
    return { package: directory, id: packageId(key), remap, ...adapted };
  };
  const tuned = ({ key, name, version }: Unit) => {
    const sources = join(scratch, name);
    writeTunedCopy(name, graph.packages[key]!.directory, sources);
    return { sources, remap: [`${sources}=${DOWNLOADED_CRATES}/${name}-${version}`] };
  };
  const isChanged = ({ name }: Unit) => isTuned && Object.hasOwn(CHANGED_CRATES, name);
  const downloaded = units.filter(
    ({ key, side }) => side === "target" && graph.packages[key]?.source !== undefined,
  );
  return [
    { package: join(workspaceIn(scratch), ENGINE_ROOT), id: packageId(ENGINE_ROOT), target: "skip" },
    ...enginePackagesOf(workspace).map((generated) => ({
      package: join(workspaceIn(scratch), generated.slot),
      id: packageId(generated.slot),
      remap: generatedRemap(generated),
      targetFlag: flagsOf(tableAt(generated.manifest, "package")["name"]),
    })),
    ...downloaded.filter(isDuplicable).map(duplicable),
    ...downloaded
      .filter((unit) => shortened.includes(unit.name) || isChanged(unit))
      .map((unit) => ({
        package: graph.packages[unit.key]!.directory,
        id: packageId(unit.key),
        targetFlag: flagsOf(unit.name),
        ...(isChanged(unit) && tuned(unit)),
      })),
  ];
}

/** Macros, and the target's libraries. An .rmeta only repeats what its .rlib holds, unless cargo has split the two. */
function filesToKeep({ target, filenames }: Artifact, targetFolder: string): string[] {
  if (target.kind.includes("proc-macro"))
    return filenames.filter((file) => !/\.(dSYM|dwp|pdb|lib|exp)$/.test(file));
  const rlib = filenames.find((file) => file.endsWith(".rlib") && isInside(targetFolder, file));
  if (rlib === undefined) return [];
  const rmeta = filenames.find((file) => file.endsWith(".rmeta"));
  const isRepeated = rmeta === undefined || readBytes(rlib).includes(readBytes(rmeta).subarray(-4096));
  return isRepeated ? [rlib] : [rlib, rmeta];
}

/** A native library that a build script compiled is inside its crate's rlib, so only the system's folders matter. */
function linkPathsOf(messages: readonly CargoMessage[], scratch: string, triple: string): string[] {
  const paths = messages
    .filter((message) => message.reason === "build-script-executed")
    .filter(({ out_dir }) => isInside(join(targetIn(scratch), triple), out_dir))
    .flatMap(({ linked_paths }) => linked_paths);
  return [...new Set(paths)].filter((path) => !portable(path).includes(scratch)).sort();
}

function failureOf(messages: readonly CargoMessage[]): ProjectError | undefined {
  const context = { isUsers: false, fallbackFile: "Cargo.toml", usersPath: () => undefined };
  const diagnostics = messages.flatMap(
    (it) => (it.reason === "compiler-message" && fromRustc(it.message, context)) || [],
  );
  return hasErrors(diagnostics) ? new ProjectError(distinct(diagnostics)) : undefined;
}
