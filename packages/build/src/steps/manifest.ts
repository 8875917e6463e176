import type { Step } from "@paxc/steps";
import type { NamedManifest } from "../output/manifest-folder.ts";
import type { Session } from "../session.ts";
import { dependOnSources, stopOnErrors } from "./sources.ts";

/** Rust declarations and templates to the manifest of each root. */
export function manifestStep(
  { project, memo, statePath }: Session,
  withOrigins: boolean,
): Step<null, readonly NamedManifest[]> {
  const { graph, sources, profile } = project;
  return {
    name: "manifest",
    record: statePath(withOrigins ? "manifest-with-origins" : "manifest"),
    settings: { "the crate graph": graph },
    async run({ disk }) {
      const { compile } = await import("@paxc/compiler");
      const { manifests, diagnostics } = compile({
        graph,
        sources,
        memo,
        profile,
        withOrigins,
        emit: "manifest",
      });
      stopOnErrors(diagnostics);
      dependOnSources(project, disk);
      return { summary: null, detail: manifests, diagnostics };
    },
  };
}
