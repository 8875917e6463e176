import type { Project } from "@paxc/cargo";
import type { NamedManifest } from "@paxc/cartridge";
import { UsageError } from "@paxc/diagnostics";
import { destinationOf } from "@paxc/steps";
import { digestOf, keyOf } from "@paxc/system";
import type { AppOptions, BuildResult } from "../api.ts";
import { chooseEntry } from "../entries.ts";
import { inSession, type Session } from "../session.ts";
import { cartridgeStep, type CartridgeResult } from "../steps/cartridge.ts";
import { siteStep } from "../steps/site.ts";
import type { LinkedWasm } from "./linked-wasm.ts";
import { RecentMemo } from "./recent-memo.ts";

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

/** Builds one site again and again, as `buildApp` would, keeping in memory what the next edit can use. */
export class LiveBuilder {
  readonly #memo = new RecentMemo();
  #wasm: LinkedWasm | undefined;

  async build(options: AppOptions, listener: LiveListener): Promise<LiveResult> {
    const { target = "web", basePath } = options;
    if (target !== "web")
      throw new UsageError(`only the web can be served; \`paxc run --target ${target}\` launches the app`);
    // On demand, so that other commands do not load the Rust reader.
    const { LinkedWasm, recordAt } = await import("./linked-wasm.ts");
    const wasm = (this.#wasm ??= new LinkedWasm());
    const inputs = new Set<string>();
    const noteInputs = (record: string) => {
      const files = (recordAt(record)?.observations ?? []).filter(({ kind }) => kind === "file");
      for (const { path } of files) inputs.add(path);
      return files;
    };

    const steps = async (session: Session) => {
      const { project, runner, withLock } = session;
      const destination = destinationOf(project.directory, undefined, `build/${project.profile}/web`);
      const cartridge = await runner.run(cartridgeStep(session));
      session.stopIfDenied();
      const entry = chooseEntry(cartridge.summary.entries, options.entry);
      const bundle = await wasm.update(session, cartridge);
      const app = { wasmKey: keyOf(bundle), ...programsOf(cartridge) };
      await listener.onCompiled(app);

      const site = siteStep(session, { cartridge, bundle, destination, entry, basePath });
      await withLock(destination.lock, destination.folder, "site", () => runner.run(site));
      const files = noteInputs(site.record).map(({ path, digest }) => [path, digest]);
      return { output: destination.folder, app, staticKey: keyOf(project.host.pax, files) };
    };

    const result = await inSession(options, "debug", async (cold) => {
      const { project, statePath, withLock } = cold;
      listener.onResolved(crateFolders(project), project.files);
      const session = { ...cold, memo: this.#memo.over(cold.memo) };
      try {
        return await withLock(statePath("lock"), "this project's build", "cartridge", () => steps(session));
      } finally {
        for (const step of ["cartridge", "cargo"]) noteInputs(statePath(step));
        for (const path of [...project.files, ...project.sources.reads.files.keys()]) inputs.add(path);
      }
    });
    return { ...result, inputs };
  }
}

function crateFolders({ graph, sources, directory }: Project): string[] {
  const local = Object.values(graph.crates).filter(({ checksum }) => !checksum);
  return [directory, ...local.map((crate) => sources.realPath(crate.directory))];
}

function programsOf(compiled: CartridgeResult): Omit<LiveApp, "wasmKey"> {
  const { cartridge, manifests } = compiled.detail();
  const roots = cartridge.entries.map(({ name, program }) => ({
    ...manifests.find((root) => root.name === name)!,
    program: cartridge.programs[program]!,
  }));
  return { roots, programKey: keyOf(roots.map(({ name, program }) => [name, digestOf(program)])) };
}
