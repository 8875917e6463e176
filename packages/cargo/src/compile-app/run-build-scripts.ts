import { ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { isInside, realPathOf } from "@paxc/system";
import { dirname, join } from "@paxc/system/path";
import { appleLinking } from "../apple/linking.ts";
import { usersPackages } from "../build-plan.ts";
import type { CargoOptions, CompileInputs } from "../build-types.ts";
import type { Project } from "../project.ts";
import { targetIn } from "../wrapper/run-wrapped.ts";
import { recordedInputs } from "../wrapper/recorded-inputs.ts";
import { rolesForScripts } from "./assign-roles.ts";
import { BuildFolder } from "./build-folder.ts";
import { withProfiles } from "./build-on-engine.ts";
import { runCargoIn, withBuildFolder } from "./cargo-run.ts";

export interface ScriptsRun {
  readonly inputs: CompileInputs;
  /** What each script set with `rustc-cfg`, by the real folder of its package. */
  readonly cfg: Readonly<Record<string, readonly string[]>>;
  /** Empty unless a script failed, or did not compile. */
  readonly errors: readonly Diagnostic[];
}

/**
 * Runs the build scripts of the user's packages and nothing else, since they may write sources, templates and
 * assets. It needs no engine, and the build that follows finds the scripts fresh.
 */
export function runBuildScripts(project: Project, options: CargoOptions): Promise<ScriptsRun> {
  return withBuildFolder(project, "library", options, async (bench) => {
    const { folder } = bench;
    const plan = project.plan();
    const { messages, inputs, check } = await runCargoIn(bench, {
      ...{ graph: plan.graph, lock: plan.lock, workspace: withProfiles(plan.workspace, project) },
      command: ["build", "--lib", "--keep-going"],
      packages: rolesForScripts(plan, folder.workspace),
      env: project.target === "web" ? undefined : appleLinking(bench, process.platform === "darwin", []).env,
    });

    const manifests = new Map(
      messages.flatMap((it) =>
        it.reason === "compiler-artifact" ? [[it.package_id, it.manifest_path]] : [],
      ),
    );
    const cfg = messages
      .filter((message) => message.reason === "build-script-executed")
      .filter(
        ({ out_dir, cfgs }) =>
          cfgs.length > 0 && isInside(join(targetIn(folder.path), project.triple), out_dir),
      )
      .flatMap(({ package_id, cfgs }) => {
        const place = dirname(manifests.get(package_id) ?? "");
        const owner = usersPackages(plan.workspace).find((it) =>
          [join(folder.workspace, it.slot), it.directory].includes(place),
        );
        return owner
          ? [[realPathOf(owner.directory), cfgs.map((option) => option.replace(/\s*=\s*/, "="))]]
          : [];
      });
    return { inputs, cfg: Object.fromEntries(cfg), errors: errorsOf(check) };
  });
}

function errorsOf(check: () => unknown): readonly Diagnostic[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof ProjectError) return error.diagnostics;
    throw error;
  }
}

/** When a build script last ended in a build of the project's library, in milliseconds since 1970. */
export function lastScriptEnd(project: Project): number {
  const records = (["library", "served"] as const).flatMap((it) =>
    recordedInputs(new BuildFolder(project, it).path),
  );
  return Math.max(0, ...records.flatMap(({ part, endedAt }) => (part === "run" ? endedAt : [])));
}
