import { stringLiteral } from "@paxc/cartridge";
import { digestOf, readIfPresent, writeFileAtomic } from "@paxc/system";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { addSupportCrate } from "../add-support-crate.ts";
import type { WorkspacePlan } from "../build-plan.ts";
import type { CargoOptions, Compiled, CompileOptions } from "../build-types.ts";
import { withCargo } from "../cargo-run.ts";
import { collectInputs } from "../collect-inputs.ts";
import { linkLibrary } from "../compile-app.ts";
import type { Project, Target } from "../project.ts";
import { appleLinking } from "./linking.ts";
import { planLauncher } from "./plan-launcher.ts";

const INSTALL_NAME = "@rpath/PaxCartridge.framework/PaxCartridge";
const SYSTEMS: Partial<Record<Target, string>> = { macos: "Mac", ios: "IPhone", ipados: "IPad" };

export interface NativeOptions {
  /** Whether this machine has Apple's SDK for the target. Without it, stubs stand in. */
  readonly hasSdk: boolean;
}

/** The app as the library that Pax's Swift hosts load. `entry` is the root that starts if `main` names none. */
export function compileCartridge(
  project: Project,
  options: CompileOptions & NativeOptions & { readonly entry: string },
): Promise<Compiled> {
  const { app, libraries } = options.bindings;
  const id = digestOf(app) + digestOf(JSON.stringify(libraries));
  const settings = `os: ${SYSTEMS[project.target]}, entry: ${stringLiteral(options.entry)}, id: "${id}"`;
  return linkLibrary(project, options, {
    extend: (workspace: WorkspacePlan) => addSupportCrate(workspace, "paxc-native"),
    code: `\npaxc_native::cartridge! { ${settings} }\n`,
    linking: appleLinking(project, options.hasSdk, ["-install_name", INSTALL_NAME]),
  });
}

/** The executable in which the user's `main` runs. It loads the host and the cartridge by name, and links to neither. */
export function compileLauncher(
  project: Project,
  options: CargoOptions & NativeOptions & { readonly output: string; readonly color?: boolean },
): Promise<Compiled> {
  const { workspace, files } = planLauncher(project);
  const frameworks =
    project.target === "macos" ? "@executable_path/../Frameworks" : "@executable_path/Frameworks";
  const job = {
    workspace,
    command: ["rustc", `--bin=${workspace.app.launcher!.name}`],
    linking: appleLinking(project, options.hasSdk, ["-rpath", frameworks]),
    // The library's own lock has lost what only the host needs.
    lock: readIfPresent(project.files.find((path) => basename(path) === "Cargo.lock") ?? "")?.toString(),
    // Told where Xcode will put the Swift host, pax-host's build script does not build one.
    env: { PAX_HOST_FRAMEWORK_DIR: frameworks },
  };
  return withCargo(project, job, options, (build, { messages, artifacts, check }) => {
    const inputs = collectInputs(build, messages);
    const warnings = check();
    const { executable } = artifacts.find(({ target }) => target.kind.includes("bin"))!;
    writeFileAtomic(options.output, readFileSync(executable!), 0o755);
    build.folder.tidy(executable!);
    return { inputs: { ...inputs, files: [...inputs.files, ...files] }, warnings, rebuilt: [] };
  });
}
