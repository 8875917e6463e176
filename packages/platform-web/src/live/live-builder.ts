import { localCrateFolders, RecentMemo, runPipeline } from "@paxc/build";
import type { AppOptions, BuildResult, CartridgeResult, Session } from "@paxc/build";
import type { NamedManifest } from "@paxc/cartridge";
import { UsageError } from "@paxc/diagnostics";
import { digestOf, keyOf } from "@paxc/system";
import { webBuild } from "../platform.ts";
import type { InlinedTemplates } from "./inlined-templates.ts";

/** What a page runs. Each key changes with what it names. */
export interface LiveApp {
  readonly wasmKey: string;
  readonly programKey: string;
  readonly roots: readonly (NamedManifest & { readonly program: Uint8Array })[];
}

export interface LiveListener {
  /** The folders of the crates on the user's disk, and the files that their resolution depends on. */
  onResolved(folders: readonly string[], files: readonly string[]): void;
  /** The app is sound, and its site is about to be written. */
  onCompiled(app: LiveApp): Promise<void>;
}

export interface LiveResult extends BuildResult {
  readonly app?: LiveApp;
  /** Changes with the project's own part of the site: its metadata, assets, public files and page. */
  readonly staticKey?: string;
  /** The real paths, present or not, of the files that this build or the last good one read. */
  readonly inputs: ReadonlySet<string>;
}

/** The site that is served is always a plain one, compiled from the sources into the standard folder. */
const SERVED = {
  out: undefined,
  cartridgeFolder: undefined,
  profiling: false,
  precompress: false,
  sizeReport: false,
};

/** Builds one site again and again, by the pipeline of `buildApp`, keeping in memory what the next edit can use. */
export class LiveBuilder {
  readonly #memo = new RecentMemo();
  #templates: InlinedTemplates | undefined;

  async build(given: AppOptions, listener: LiveListener): Promise<LiveResult> {
    const options = { ...given, ...SERVED };
    const { target = "web" } = options;
    if (target !== "web")
      throw new UsageError(`only the web can be served; \`paxc run --target ${target}\` launches the app`);
    // On demand, so that other commands do not load the Rust reader.
    const templates = (this.#templates ??= new (await import("./inlined-templates.ts")).InlinedTemplates());
    let session: Session | undefined;
    let app: LiveApp | undefined;
    let staticKey: string | undefined;

    const build = webBuild(options, {
      canIgnore: (input) => templates.hasSameRust(input),
      async onCompiled(cartridge, bundle, inputs) {
        templates.remember(inputs);
        app = { wasmKey: keyOf(bundle), ...programsOf(cartridge) };
        await listener.onCompiled(app);
      },
      onSiteWritten(inputs) {
        const files = inputs.filter(({ kind }) => kind === "file").map(({ path, digest }) => [path, digest]);
        staticKey = keyOf(session?.project.host.pax, files);
      },
    });
    const result = await runPipeline(options, build, {
      memo: (disk) => this.#memo.over(disk),
      onResolved(resolved) {
        const { project } = (session = resolved);
        listener.onResolved([project.directory, ...localCrateFolders(project)], project.files);
      },
    });
    return {
      ...result,
      ...(result.success && { app, staticKey }),
      inputs: new Set(session && filesRead(session)),
    };
  }
}

function filesRead({ project, runner }: Session): string[] {
  return [...project.files, ...project.sources.reads.files.keys(), ...runner.filesRead];
}

function programsOf(compiled: CartridgeResult): Omit<LiveApp, "wasmKey"> {
  const { cartridge, manifests } = compiled.detail();
  const roots = cartridge.entries.map(({ name, program }) => ({
    ...manifests.find((root) => root.name === name)!,
    program: cartridge.programs[program]!,
  }));
  return { roots, programKey: keyOf(roots.map(({ name, program }) => [name, digestOf(program)])) };
}
