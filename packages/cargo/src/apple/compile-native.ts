import { stringLiteral } from "@paxc/cartridge";
import {
  digestOf,
  keyOf,
  readBytes,
  readIfPresent,
  readRecord,
  writeFileAtomic,
  writeRecord,
} from "@paxc/system";
import type { ResolvedWorkspace, WorkspacePlan } from "../build-plan.ts";
import type { CargoOptions, Compiled, CompileOptions } from "../build-types.ts";
import { buildOnEngine, withProfiles } from "../compile-app/build-on-engine.ts";
import { withBuildFolder, type Workbench } from "../compile-app/cargo-run.ts";
import { linkLibrary, type Additions } from "../compile-app/compile-app.ts";
import { addSupportCrate } from "../generate/add-support-crate.ts";
import type { Project, Target } from "../project.ts";
import { resolvePlanned } from "../resolve/resolve-workspace.ts";
import { appleLinking } from "./linking.ts";
import { planLauncher } from "./plan-launcher.ts";

const INSTALL_NAME = "@rpath/PaxCartridge.framework/PaxCartridge";
const SYSTEMS: Partial<Record<Target, string>> = { macos: "Mac", ios: "IPhone", ipados: "IPad" };

export interface NativeOptions {
  /** Whether this machine has Apple's SDK for the target. Without it, stubs stand in. */
  readonly hasSdk: boolean;
}

/** The app as the library that Pax's Swift hosts load. `entry` is the root that starts if `main` names none. */
export function compileNativeLibrary(
  project: Project,
  options: CompileOptions & NativeOptions & { readonly entry: string },
): Promise<Compiled> {
  return linkLibrary(project, options, {
    ...nativeAdditions(project, options),
    linking: (bench) => appleLinking(bench, options.hasSdk, ["-install_name", INSTALL_NAME]),
  });
}

export function nativeAdditions(
  project: Pick<Project, "target" | "profile">,
  options: Pick<CompileOptions, "bindings"> & { readonly entry: string },
): Additions {
  const { app, libraries } = options.bindings;
  const id = digestOf(app) + digestOf(JSON.stringify(libraries));
  const settings = `os: ${SYSTEMS[project.target]}, entry: ${stringLiteral(options.entry)}, id: "${id}"`;
  // Every debug build can take edits, so that `paxc build` and `paxc run` share one engine.
  const takesEdits = project.profile === "debug";
  const onStart = takesEdits
    ? "::core::option::Option::Some(paxc_reload::follow_edits)"
    : "::core::option::Option::None";
  return {
    extend: (workspace: WorkspacePlan) =>
      addSupportCrate(takesEdits ? addSupportCrate(workspace, "paxc-reload") : workspace, "paxc-native"),
    code: `\npaxc_native::cartridge! { ${settings}, on_start: ${onStart} }\n`,
  };
}

/** The executable in which the user's `main` runs. It loads the host and the cartridge by name, and links to neither. */
export function compileLauncher(
  project: Project,
  options: CargoOptions & NativeOptions & { readonly output: string },
): Promise<Compiled> {
  const { workspace, files } = planLauncher(project);
  const frameworks =
    project.target === "macos" ? "@executable_path/../Frameworks" : "@executable_path/Frameworks";
  // Told where Xcode will put the Swift host, pax-host's build script does not build one.
  const hostFolder = { PAX_HOST_FRAMEWORK_DIR: frameworks };
  return withBuildFolder(project, "launcher", options, async (bench) => {
    const linking = appleLinking(bench, options.hasSdk, ["-rpath", frameworks]);
    const { artifacts, inputs, compiled, check } = await buildOnEngine(bench, {
      ...(await resolveLauncher(bench, withProfiles(workspace, project))),
      command: ["rustc", `--bin=${workspace.app.launcher!.name}`],
      passedOn: linking.flags,
      env: { ...linking.env, ...hostFolder },
      keyedEnv: { ...linking.keyedEnv, ...hostFolder },
    });
    const warnings = check();
    linking.check();
    const { executable } = artifacts.find(({ target }) => target.kind.includes("bin"))!;
    writeFileAtomic(options.output, readBytes(executable!), 0o755);
    bench.folder.prune();
    return { inputs: { ...inputs, files: [...inputs.files, ...files] }, warnings, rebuilt: compiled };
  });
}

/** The library's own lock has lost what only the host needs, so this starts from the user's where there is one. */
async function resolveLauncher(
  { project, folder, context }: Workbench,
  workspace: WorkspacePlan,
): Promise<ResolvedWorkspace> {
  const seed = readIfPresent(project.lockfile)?.toString() ?? project.plan().lock;
  const key = keyOf(workspace, seed, project.buildKey);
  let known = readRecord<Omit<ResolvedWorkspace, "workspace"> & { key: string }>(folder.record("resolution"));
  if (known?.key !== key) {
    const { graph, lock } = await resolvePlanned(
      workspace,
      { folder: folder.workspace, seed, manifests: [] },
      context,
    );
    writeRecord(folder.record("resolution"), (known = { key, graph, lock }));
  }
  return { workspace, graph: known.graph, lock: known.lock };
}
