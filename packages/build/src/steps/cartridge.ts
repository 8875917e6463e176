import type { ExpressionReport } from "@paxc/cartridge";
import { ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { perObject, type Sources } from "@paxc/rust";
import type { Step, StepResult, Tracker } from "@paxc/steps";
import { digestOf, keyOf } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import type { CartridgeContents, Compilation } from "../output/cartridge-folder.ts";
import type { ListedManifest } from "../output/manifest-folder.ts";
import type { Session } from "../session.ts";
import { dependOnSources, notAnApp, stopOnErrors } from "./sources.ts";

export interface CartridgeSummary {
  /** A digest. An edit that leaves it alone needs no cargo. */
  readonly bindings: string;
  readonly entries: readonly string[];
  /** A gallery's errors that spoil only some of its previews. */
  readonly faults?: readonly Diagnostic[] | undefined;
  /** If expressions are compiled: how many there are, and those that stay interpreted. */
  readonly expressions?: { readonly count: number; readonly interpreted: readonly ExpressionReport[] };
}

export type CartridgeResult = StepResult<CartridgeSummary, Compilation>;

/** What an earlier stage wrote, to start from. */
export interface Origin {
  readonly stage: "manifest" | "cartridge";
  readonly folder: string;
}

type Compiled = Partial<Compilation> &
  Pick<CartridgeSummary, "faults"> & { readonly diagnostics: readonly Diagnostic[] };

/** Compiles the project's sources, or another view of them. */
export async function compileSources(
  { project, memo, expressions, isGallery }: Session,
  sources: Sources = project.sources,
): Promise<Compiled> {
  const { graph, profile } = project;
  if (isGallery) return (await import("@paxc/preview")).compileGallery({ graph, sources, memo });
  const { compile } = await import("@paxc/compiler");
  return compile({ graph, sources, memo, profile, expressions, emit: "cartridge" });
}

async function fromFolder(session: Session, { stage, folder }: Origin, disk: Tracker): Promise<Compiled> {
  const { graph, sources, profile } = session.project;
  const { labelOf, readStageFolder, unpackCartridge, unpackManifests } = await import("../output/stages.ts");
  // An index says which stage wrote it, and is refused unless that is `stage`.
  const read = readStageFolder<CartridgeContents & ListedManifest[]>(
    resolve(folder),
    labelOf(stage, session.project),
    disk,
  );
  if ("code" in read) {
    const compiled = await compileSources(session);
    return { ...compiled, diagnostics: [read, ...compiled.diagnostics] };
  }
  if (stage === "cartridge") return { ...unpackCartridge(read), diagnostics: [] };
  const { cartridgeFrom } = await import("@paxc/compiler");
  const manifests = unpackManifests(read.contents, read);
  const { memo, expressions } = session;
  return { ...cartridgeFrom({ graph, sources, memo, profile, expressions, manifests }), manifests };
}

/**
 * Sources to manifests, bindings and programs. It is one step because both halves need the Rust declarations,
 * so an unchanged manifest could never let the second half be skipped.
 */
export function cartridgeStep(session: Session, origin?: Origin): Step<CartridgeSummary, Compilation> {
  const { project, statePath, expressions } = session;
  return {
    name: "cartridge",
    record: statePath(origin ? `cartridge-from-${origin.stage}` : "cartridge"),
    settings: {
      "the crate graph": project.graph,
      "--expressions": expressions,
      "the input folder": origin && resolve(origin.folder),
    },
    async run({ disk }) {
      const compiled = await (origin ? fromFolder(session, origin, disk) : compileSources(session));
      const { cartridge, manifests = [], diagnostics, faults } = compiled;
      stopOnErrors(diagnostics);
      if (!cartridge || manifests.length === 0) throw new ProjectError([...diagnostics, notAnApp(project)]);
      dependOnSources(project, disk);
      const { bindings, entries, expressions: reports } = cartridge;
      const app = reports ? (await import("@paxc/cartridge")).withoutOrigins(bindings.app) : bindings.app;
      const summary = {
        bindings: digestOf(JSON.stringify({ ...bindings, app })),
        entries: entries.map(({ name }) => name),
        faults,
        expressions: reports && {
          count: reports.length,
          interpreted: reports.filter(({ reason }) => reason),
        },
      };
      const digestOfDetail = () => digestOfPrograms(cartridge);
      return { summary, detail: { cartridge, manifests }, digestOfDetail, diagnostics };
    },
  };
}

/** Changes with all of a cartridge that goes into a site. */
export const digestOfPrograms = perObject((cartridge: Compilation["cartridge"]): string => {
  const { entries, gallery } = cartridge;
  if (gallery) return digestOf(gallery.programKey + gallery.catalogue);
  return keyOf(entries.map(({ name, program }) => [name, digestOf(cartridge.programs[program]!)]));
});

export function noteExpressions({ note }: Session, { expressions }: CartridgeSummary): void {
  if (!expressions) return;
  const { count, interpreted } = expressions;
  note(`${count - interpreted.length} of the ${count} expressions that can change are compiled`);
  for (const { file, line, text, reason } of interpreted)
    note(`${file}:${line}: \`${text}\` is interpreted: ${reason}`);
}
