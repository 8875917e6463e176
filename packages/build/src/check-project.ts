import type { Step } from "@paxc/steps";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { localCrateFolders } from "./local-crates.ts";
import { inSession, type Session } from "./session.ts";
import { dependOnSources, stopOnErrors } from "./steps/sources.ts";

export interface CheckOptions extends ProjectOptions {
  /** Applies the fixes that are certain to the project's files, and reports what is left. */
  readonly fix?: boolean | undefined;
}

export interface CheckResult extends BuildResult {
  /** With `fix`: the files that were changed, from the project's folder. */
  readonly fixed?: readonly string[];
  /** It has a root. That is known only if it has no errors. */
  readonly isApp?: boolean;
  /** Its Cargo.toml asks for a screenshot test of each preview. */
  readonly previewScreenshots?: boolean;
  /** The folders of the crates on the user's disk, as far as they could be resolved. */
  readonly crateFolders: readonly string[];
  /** The manifests, lock file and configuration that their resolution depends on. */
  readonly cargoFiles: readonly string[];
}

function checkStep({ project, memo, statePath }: Session): Step<{ isApp: boolean }> {
  const { graph, sources, profile } = project;
  return {
    name: "check",
    record: statePath("check"),
    settings: { "the crate graph": graph },
    async run({ disk }) {
      const { checkPreviews, checkTypes, checkUnused, compile } = await import("@paxc/compiler");
      const input = { graph, sources, memo };
      const compiled = compile({ ...input, profile, emit: "manifest" });
      stopOnErrors([...compiled.diagnostics, ...checkTypes(input, compiled)]);
      const diagnostics = [
        ...compiled.diagnostics,
        ...checkUnused(input, compiled),
        ...checkPreviews(input, compiled),
      ];
      stopOnErrors(diagnostics);
      dependOnSources(project, disk);
      return { summary: { isApp: compiled.manifests.length > 0 }, diagnostics };
    },
  };
}

/** Gives every diagnostic of an app or a library. It compiles no Rust, and without `fix` writes nothing in the project. */
export async function checkProject(options: CheckOptions): Promise<CheckResult> {
  if (!options.fix) return checkOnce(options);
  const { checkAndFix } = await import("./fix-sources.ts");
  const result = await checkAndFix(options.directory, () => checkOnce(options));
  for (const file of result.fixed) options.onEvent?.({ kind: "notice", message: `Fixed ${file}` });
  return result;
}

async function checkOnce(options: ProjectOptions): Promise<CheckResult> {
  let inputs: Pick<CheckResult, "crateFolders" | "cargoFiles" | "previewScreenshots"> = {
    crateFolders: [],
    cargoFiles: [],
  };
  const work = async (session: Session) => (await session.runner.run(checkStep(session))).summary;
  const result = await inSession(options, "debug", work, {
    appliesDenyWarnings: true,
    onResolved({ project }) {
      inputs = {
        crateFolders: localCrateFolders(project),
        cargoFiles: project.files,
        previewScreenshots: project.host.paxc["preview-screenshots"] === true,
      };
    },
  });
  return { ...result, ...inputs };
}
