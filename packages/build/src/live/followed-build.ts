// What a command that follows edits needs to know of each build, on any platform.
import { lastScriptEnd } from "@paxc/cargo";
import type { BuildResult } from "../api.ts";
import { localCrateFolders } from "../local-crates.ts";
import type { Session } from "../session.ts";
import type { InlinedTemplates } from "./inlined-templates.ts";

export interface ResolutionListener {
  /** The folders of the crates on the user's disk, and the files that their resolution depends on. */
  onResolved(folders: readonly string[], files: readonly string[], hasBuildScripts: boolean): void;
}

export interface FollowedBuild extends BuildResult {
  /** The real paths, present or not, of the files that this build or the last good one read. */
  readonly inputs: ReadonlySet<string>;
  /** When one of the project's build scripts last ended, in milliseconds since 1970. */
  readonly scriptsEndedAt: number;
}

export function tellResolved({ project }: Session, listener: ResolutionListener): void {
  const folders = [project.directory, ...localCrateFolders(project)];
  listener.onResolved(folders, project.files, project.hasBuildScripts);
}

/** There is no session if the project could not be resolved. */
export function inputsOf(session: Session | undefined): Omit<FollowedBuild, keyof BuildResult> {
  if (!session) return { inputs: new Set(), scriptsEndedAt: 0 };
  const { project, runner } = session;
  return {
    inputs: new Set([...project.files, ...project.sources.reads.files.keys(), ...runner.filesRead]),
    scriptsEndedAt: project.hasBuildScripts ? lastScriptEnd(project) : 0,
  };
}

/** On demand, so that other commands do not load the Rust reader. */
export async function loadInlinedTemplates(): Promise<InlinedTemplates> {
  return new (await import("./inlined-templates.ts")).InlinedTemplates();
}
