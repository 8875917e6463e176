import { ProjectError, ToolError, type Diagnostic } from "@paxc/diagnostics";
import type { Step } from "@paxc/steps";
import type { Session } from "../session.ts";
import { cargoOptions, dependOnInputs } from "./cargo.ts";

/** What each script set with `rustc-cfg`, by the real folder of its package. */
type ScriptCfg = Readonly<Record<string, readonly string[]>>;

function buildScriptsStep(session: Session): Step<ScriptCfg> {
  const { project, statePath } = session;
  return {
    name: "scripts",
    record: statePath("scripts"),
    settings: { "the toolchain, a dependency or a build setting": project.buildKey },
    async run(context) {
      const { runBuildScripts } = await import("./run-build-scripts.ts");
      const { inputs, cfg, errors } = await runBuildScripts(project, cargoOptions(session, context));
      if (errors.length > 0) throw new ProjectError(errors);
      dependOnInputs(inputs, context);
      return { summary: cfg };
    },
  };
}

/**
 * Runs the project's build scripts before `work` reads its sources, since they may write some, and set `cfg`.
 * A command that compiles no Rust can often do without them, so their failure is told only if `work` fails too.
 */
export async function afterBuildScripts<Result>(
  session: Session,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  let cfg: ScriptCfg = {};
  let errors: readonly Diagnostic[] = [];
  try {
    cfg = (await session.runner.run(buildScriptsStep(session))).summary;
  } catch (error) {
    // A missing tool has a remedy. Any other failure of a tool may pass, and a task runner must not cache it.
    const isLasting =
      error instanceof ProjectError || (error instanceof ToolError && error.remedy !== undefined);
    if (!isLasting) throw error;
    if (error instanceof ProjectError) errors = error.diagnostics;
    session.note(`the build scripts did not all run: ${error.message}`);
  }
  return work(withCfg(session, cfg)).catch((error: unknown) => {
    throw error instanceof ProjectError ? new ProjectError([...errors, ...error.diagnostics]) : error;
  });
}

function withCfg(session: Session, cfg: ScriptCfg): Session {
  const { project } = session;
  const crates = Object.entries(project.graph.crates).map(([id, crate]) => {
    const own = cfg[project.sources.realPath(crate.directory)];
    return [id, own ? { ...crate, cfg: own } : crate];
  });
  return {
    ...session,
    project: { ...project, graph: { ...project.graph, crates: Object.fromEntries(crates) } },
  };
}
