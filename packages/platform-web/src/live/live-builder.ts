import type { Analysis } from "@paxc/analysis";
import { compileSources, digestOfPrograms, RecentMemo, runPipeline } from "@paxc/build";
import { inputsOf, loadInlinedTemplates, tellResolved } from "@paxc/build";
import type { AppOptions, BuildEvent, CartridgeResult, Session } from "@paxc/build";
import type { FollowedBuild, InlinedTemplates, ResolutionListener } from "@paxc/build";
import type { DiskSources } from "@paxc/cargo";
import type { NamedManifest } from "@paxc/cartridge";
import { ProjectError, UsageError } from "@paxc/diagnostics";
import type { KeptRecords } from "@paxc/steps";
import { keyOf, remove, sweepSiblings, temporarySibling } from "@paxc/system";
import { join } from "@paxc/system/path";
import { webBuild } from "../platform.ts";
import { writeSite, type SiteParts } from "../steps/site.ts";
import type { LiveCode, PatchingLinker } from "./patching-linker.ts";

/** What a page runs. Each key changes with what it names. */
export interface LiveApp extends LiveCode {
  readonly wasmKey: string;
  readonly programKey: string;
  /** As Rust names it. */
  readonly crate: string;
  readonly roots: readonly NamedManifest[];
  /** Reads again what it was built from, as that was then. Only an inspection needs this, so it waits for one. */
  analyse(): Promise<LiveSources>;
}

export interface LiveSources {
  readonly analysis: Analysis;
  readonly sources: DiskSources;
}

/** An app whose site has been written. */
export interface WrittenApp {
  readonly app: LiveApp;
  /** A copy of the site that no other command replaces. */
  readonly folder: string;
  /** Changes with the project's own part of the site: its metadata, assets, public files and page. */
  readonly staticKey: string;
}

export interface LiveListener extends ResolutionListener {
  /** The app is sound, and its site is about to be written. */
  onCompiled(app: LiveApp): Promise<void>;
}

export interface LiveResult extends FollowedBuild {
  readonly written?: WrittenApp | undefined;
}

/** The site that is served is always a plain one, compiled from the sources into the standard folder. */
const SERVED = {
  out: undefined,
  cartridgeFolder: undefined,
  profiling: false,
  precompress: false,
  sizeReport: false,
  keepGoing: true,
};

interface Built {
  readonly session: Session;
  readonly parts: SiteParts;
  readonly code: LiveCode;
  /** As its cartridge was compiled from them, perhaps by an earlier build. */
  readonly sources: DiskSources;
}

/** Builds one site again and again, by the pipeline of `buildApp`, keeping in memory what the next edit can use. */
export class LiveBuilder {
  readonly #memo = new RecentMemo();
  readonly #records: KeptRecords = new Map();
  readonly #patches: boolean;
  readonly #socketPath: string | undefined;
  #templates: InlinedTemplates | undefined;
  #linker: PatchingLinker | undefined;
  #code: LiveCode = {};
  /** This process's own, in the cache. */
  #folder: string | undefined;
  /** Those that the last cartridge was compiled from. */
  #sources: DiskSources | undefined;
  #good: Built | undefined;
  /** Set once templates have been updated beside the build that is in flight. */
  #updating: Promise<unknown> | undefined;

  /** `patches` says whether debug builds are linked so that a running page can be patched. */
  constructor({ patches, socketPath }: { readonly patches: boolean } & Pick<SiteParts, "socketPath">) {
    this.#patches = patches;
    this.#socketPath = socketPath;
  }

  async build(given: AppOptions, listener: LiveListener): Promise<LiveResult> {
    // This build reads whatever an earlier update has.
    if (this.#updating) await this.#updating;
    this.#updating = undefined;
    let session: Session | undefined;
    const onEvent = (event: BuildEvent) => {
      const hasCompiled = event.kind === "finished" && event.step === "cartridge" && event.outcome === "ran";
      if (hasCompiled) this.#sources = session!.project.sources;
      given.onEvent?.(event);
    };
    const options = { ...given, ...SERVED, onEvent };
    const { target = "web", embedded } = options;
    if (target !== "web")
      throw new UsageError(`only the web can be served; \`paxc run --target ${target}\` launches the app`);
    const isSplit = options.profile !== "release" && !embedded;
    const templates = (this.#templates ??= await loadInlinedTemplates());
    const patches = this.#patches && isSplit && options.expressions !== "compiled";
    // On demand, so that other commands do not load the patcher.
    if (isSplit) this.#linker ??= new (await import("./patching-linker.ts")).PatchingLinker({ patches });
    let written: WrittenApp | undefined;

    const build = webBuild(options, {
      canIgnore: (input) => templates.hasSameRust(input),
      live: this.#linker && {
        linker: this.#linker.link,
        onLinked: (whyWhole) =>
          (this.#code = whyWhole
            ? { obstacle: patches ? `the app is linked whole, since ${whyWhole}` : undefined }
            : this.#linker!.code),
      },
      finish: async (session, parts, inputs) => {
        templates.remember(inputs);
        const served = embedded ? undefined : join(this.#folder!, "site");
        const built = {
          session,
          parts: { ...parts, served, socketPath: this.#socketPath },
          code: this.#code,
          sources: this.#sources ?? session.project.sources,
        };
        // The pages may have newer templates by now than this build has read.
        const isBehind = await this.#updating?.then(() => true);
        this.#updating = undefined;
        written = await this.#write((isBehind && (await withNewTemplates(built))) || built, listener);
      },
    });
    const result = await runPipeline(options, build, {
      memo: (disk) => this.#memo.over(disk),
      records: isSplit ? this.#records : undefined,
      // A release's steps are slow, and so are shared with `paxc build`.
      stateFolder: (shared) => {
        if (!this.#folder) sweepSiblings(shared);
        this.#folder ??= temporarySibling(shared);
        return isSplit ? this.#folder : shared;
      },
      onResolved: (resolved) => tellResolved((session = resolved), listener),
    });
    const faults = (result.success && this.#good?.parts.cartridge.summary.faults) || [];
    return {
      ...result,
      diagnostics: [...faults, ...result.diagnostics],
      written: result.success ? written : undefined,
      ...inputsOf(session),
    };
  }

  /**
   * Puts the templates as they are now with the last good build's Rust, while a build waits for rustc or has failed.
   * It does nothing if they have errors, or need other Rust. With `only`, it takes all other files to be unchanged.
   */
  updateTemplates(
    listener: Pick<LiveListener, "onCompiled">,
    onWritten: (app: WrittenApp) => void,
    only?: readonly string[],
  ): Promise<unknown> {
    const update = async () => {
      const built = this.#good && (await withNewTemplates(this.#good, only));
      if (built && built.parts.cartridge.digest !== this.#good!.parts.cartridge.digest)
        onWritten(await this.#write(built, listener));
    };
    // The build that follows meets the same fault, and reports it.
    return (this.#updating = Promise.resolve(this.#updating)
      .then(update)
      .catch(() => {}));
  }

  async close(): Promise<void> {
    await this.#updating;
    if (this.#folder) remove(this.#folder);
  }

  async #write(built: Built, listener: Pick<LiveListener, "onCompiled">): Promise<WrittenApp> {
    const { session, parts, code } = built;
    const { graph, host } = session.project;
    const crate = graph.crates[graph.root]!.libName;
    let analysed: Promise<LiveSources> | undefined;
    const analyse = () => (analysed ??= analyseAgain(built));
    const app = { ...code, crate, wasmKey: keyOf(parts.bundle), ...programsOf(parts.cartridge), analyse };
    await listener.onCompiled(app);
    const { inputs } = await writeSite(session, parts);
    this.#good = built;
    const files = inputs.filter(({ kind }) => kind === "file").map(({ path, digest }) => [path, digest]);
    return { app, folder: parts.served ?? parts.destination.folder, staticKey: keyOf(host.pax, files) };
  }
}

/** Undefined if they have errors, or need other bindings. */
async function withNewTemplates(built: Built, only?: readonly string[]): Promise<Built | undefined> {
  const { session, parts } = built;
  const edited = only && new Set(only.map(built.sources.virtualPath));
  const sources = built.sources.again((path) => (edited ? !edited.has(path) : path.endsWith(".rs")));
  try {
    const { cartridge, manifests = [] } = await compileSources(session, sources);
    if (!cartridge || keyOf(cartridge.bindings) !== keyOf(parts.cartridge.detail().cartridge.bindings))
      return undefined;
    const digest = digestOfPrograms(cartridge);
    const compiled = { ...parts.cartridge, digest, detail: () => ({ cartridge, manifests }) };
    return { ...built, sources, parts: { ...parts, cartridge: compiled } };
  } catch (error) {
    if (error instanceof ProjectError) return undefined;
    throw error;
  }
}

async function analyseAgain({ session: { project, memo, isGallery }, sources }: Built): Promise<LiveSources> {
  const analyse = isGallery
    ? (await import("@paxc/preview")).analyseGallery
    : (await import("@paxc/analysis")).analyse;
  return { analysis: analyse({ graph: project.graph, sources, memo }), sources };
}

function programsOf(compiled: CartridgeResult): Pick<LiveApp, "roots" | "programKey"> {
  const { cartridge, manifests } = compiled.detail();
  return { roots: manifests, programKey: digestOfPrograms(cartridge) };
}
