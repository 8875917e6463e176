import { ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { digestOf } from "@paxc/toolchain";
import { resolve } from "node:path";
import type { CartridgeOptions } from "../api.ts";
import type { Step, StepResult } from "../engine/step.ts";
import type { Tracker } from "../engine/tracker.ts";
import type { CartridgeContents, Compilation } from "../output/cartridge-folder.ts";
import type { ListedManifest } from "../output/manifest-folder.ts";
import type { Session } from "../session.ts";
import { dependOnSources, notAnApp, stopOnErrors } from "./sources.ts";

export interface CartridgeSummary {
  /** A digest. An edit that leaves it alone needs no cargo. */
  readonly bindings: string;
  readonly entries: readonly string[];
}

export type CartridgeResult = StepResult<CartridgeSummary, Compilation>;

/** What an earlier stage wrote, to start from. */
export interface Origin {
  readonly stage: "manifest" | "cartridge";
  readonly folder: string;
}

type Compiled = Partial<Compilation> & { readonly diagnostics: readonly Diagnostic[] };

async function fromSources({ project, memo }: Session): Promise<Compiled> {
  const { compile } = await import("@paxc/compiler");
  const { graph, sources, profile } = project;
  return compile({ graph, sources, memo, profile, emit: "cartridge" });
}

async function fromFolder(session: Session, { stage, folder }: Origin, disk: Tracker): Promise<Compiled> {
  const { graph, sources, profile, target } = session.project;
  const { readStageFolder, unpackCartridge, unpackManifests } = await import("../output/stages.ts");
  // An index says which stage wrote it, and is refused unless that is `stage`.
  const read = readStageFolder<CartridgeContents & ListedManifest[]>(
    resolve(folder),
    { stage, target, profile },
    disk,
  );
  if ("code" in read) {
    const compiled = await fromSources(session);
    return { ...compiled, diagnostics: [read, ...compiled.diagnostics] };
  }
  if (stage === "cartridge") return { ...unpackCartridge(read), diagnostics: [] };
  const { cartridgeFrom } = await import("@paxc/compiler");
  const manifests = unpackManifests(read.contents, read);
  return { ...cartridgeFrom({ graph, sources, memo: session.memo, profile, manifests }), manifests };
}

/**
 * Sources to manifests, bindings and programs. It is one step because both halves need the Rust declarations,
 * so an unchanged manifest could never let the second half be skipped.
 */
export function cartridgeStep(session: Session, origin?: Origin): Step<CartridgeSummary, Compilation> {
  const { project, statePath } = session;
  return {
    name: "cartridge",
    record: statePath(origin ? `cartridge-from-${origin.stage}` : "cartridge"),
    settings: { "the crate graph": project.graph, "the input folder": origin && resolve(origin.folder) },
    async run({ disk }) {
      const compiled = await (origin ? fromFolder(session, origin, disk) : fromSources(session));
      const { cartridge, manifests = [], diagnostics } = compiled;
      stopOnErrors(diagnostics);
      if (!cartridge || manifests.length === 0) throw new ProjectError([...diagnostics, notAnApp(project)]);
      dependOnSources(project, disk);
      const summary = {
        bindings: digestOf(JSON.stringify(cartridge.bindings)),
        entries: cartridge.entries.map(({ name }) => name),
      };
      return { summary, detail: { cartridge, manifests }, diagnostics };
    },
  };
}

export function noteExpressions({ project, note }: Session, wanted: CartridgeOptions["expressions"]): void {
  const mode = wanted ?? (project.profile === "release" ? "compiled" : "interpreted");
  if (mode === "compiled") note("expressions are interpreted: this version of paxc cannot compile them");
}
