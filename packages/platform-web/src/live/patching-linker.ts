import { Lineage, SourceLines, UnknownDwarf, type Generation } from "@paxc/hot-patch";
import { linkApp, RELOCATION, type AppInputs, type Chunk, type LinkedApp } from "@paxc/linker";
import { digestOf } from "@paxc/system";
import { randomUUID } from "node:crypto";
import type { WasmBundle } from "../site.ts";
import { bindBoundary, type BindOptions } from "../split/bind-boundary.ts";
import type { EngineModule } from "../split/engine-module.ts";
import { InputCache } from "../split/input-cache.ts";
import type { AppLinker } from "../split/link-split.ts";

/** A link that pages can be patched to and from. */
export interface PatchableCode {
  /** The same for all links of one lineage. */
  readonly family: string;
  readonly lineage: Lineage;
  readonly generation: Generation;
}

/** The last link, and why a page that runs an earlier one cannot take it, if that is certain already. */
export interface LiveCode {
  readonly patchable?: PatchableCode | undefined;
  readonly obstacle?: string | undefined;
  /** Finds the user's lines for a stack of a page that runs it. */
  readonly lines?: SourceLines | undefined;
}

interface Family extends Omit<PatchableCode, "generation"> {
  readonly engine: EngineModule;
  readonly libraries: AppInputs["libraries"];
  readonly ownCrates: string;
  /** What the pages' glue has. */
  readonly boundary: ReadonlySet<string>;
}

/** Links one app again and again, so that each module can take the last one's place in a page. */
export class PatchingLinker {
  code: LiveCode = {};
  readonly #inputs = new InputCache();
  #family: (Family & { bind(options: BindOptions): Promise<WasmBundle> }) | undefined;
  readonly #patches: boolean;

  /** Without `patches`, the links serve only to read stacks by. */
  constructor({ patches }: { readonly patches: boolean }) {
    this.#patches = patches;
  }

  readonly link: AppLinker = async (engine, request, options) => {
    const inputs = { ...this.#inputs.read(request), debugInfo: options.debugInfo };
    const linesOf = (app: LinkedApp) => new SourceLines(app, inputs.objects, request.workspaceRoot);
    let obstacle = this.#patches ? "the app's crates are optimised" : undefined;
    try {
      if (this.#patches && !request.isOptimised) {
        const { code, ...linked } = await this.#linkTraced(
          engine,
          inputs,
          request.ownCrates.toSorted(),
          options,
        );
        this.code = { ...code, lines: linesOf(code.patchable.generation.app) };
        return linked;
      }
    } catch (error) {
      if (!(error instanceof UnknownDwarf)) throw error;
      obstacle = "this Rust's debug information is of a kind that paxc does not know";
    }
    const app = linkApp(engine.index, inputs);
    const bundle = await bindBoundary(engine, app, options);
    this.code = { obstacle, lines: linesOf(app) };
    return { module: app.module(), bundle };
  };

  async #linkTraced(
    engine: EngineModule,
    inputs: AppInputs,
    ownCrates: readonly string[],
    options: BindOptions,
  ) {
    const { libraries } = inputs;
    let family = this.#family;
    let obstacle: string | undefined;
    const isAlike =
      family?.engine === engine &&
      family.ownCrates === ownCrates.join() &&
      family.libraries.length === libraries.length &&
      libraries.every((it) => family!.libraries.includes(it));
    let linked = isAlike ? family!.lineage.link(inputs) : undefined;
    if (!family || !linked) obstacle = family && "a dependency has changed";
    else if (family.lineage.isSpent) obstacle = "the page has no room for more patches";
    else if (boundaryOf(linked.generation.app).some((it) => !family!.boundary.has(it)))
      obstacle = "the app asks something new of JavaScript";

    if (!family || !linked || obstacle) {
      const lineage = new Lineage(engine.index, ownCrates);
      const { app } = (linked = lineage.link(inputs)).generation;
      family = this.#family = {
        ...{ family: randomUUID(), lineage, engine, libraries, ownCrates: ownCrates.join() },
        boundary: new Set(boundaryOf(app)),
        // Each time, since the store may have been emptied.
        bind: (given) => bindBoundary(engine, app, given),
      };
    }
    const bundle = await family.bind(options);
    const code = {
      obstacle,
      patchable: { family: family.family, lineage: family.lineage, generation: linked.generation },
    };
    return { module: linked.module, bundle, code };
  }
}

/** Each thing that the glue must have been made with. A describer's callees are named for the types that it describes. */
function boundaryOf({ reach, bindings, placeOf }: LinkedApp): string[] {
  const placed = (chunk: Chunk) => `${chunk.key} ${placeOf(chunk)}`;
  const callees = ({ relocations }: Chunk) =>
    relocations.flatMap((it) => (it.type === RELOCATION.call ? it.target!.name : []));
  return [
    ...[...reach.bound, ...reach.described].map(placed),
    ...[...reach.exports].map(([name, chunk]) => `${name} ${placed(chunk)}`),
    ...[...reach.describers].map(([name, chunk]) => `${name} ${callees(chunk)}`),
    ...bindings.map((bytes) => digestOf(bytes)),
  ];
}
