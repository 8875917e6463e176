import {
  Layout,
  linkApp,
  type AppInputs,
  type Chunk,
  type EngineIndex,
  type ObjectFile,
  type Trace,
} from "@paxc/linker";
import { Changes } from "./changes.ts";
import { doubtsIn } from "./doubts.ts";
import {
  declarationsOf,
  type Declarations,
  type FunctionFacts,
  type TypeFacts,
} from "./dwarf/declarations.ts";
import { Generation } from "./generation.ts";
import type { Patch } from "./patch.ts";
import { rolesIn, traceOf, type Role } from "./roles.ts";

/** For the data of later links. A page asks for it at once, but the system supplies only what is touched. */
const SPARE_MEMORY = 8 << 20;
/** A page keeps an old module while its table has a function that only that one defines. */
const MOST_OLD_CODE = 64 << 20;

const described = new WeakMap<ObjectFile, Declarations>();

/** Links of one app that share their slots and addresses, so that each can be put in a page that runs another. */
export class Lineage {
  readonly #engine: EngineIndex;
  readonly #ownCrates: readonly string[];
  readonly #layout: Layout;
  readonly #roles = new Map<number, Role>();
  #types = new Map<string, readonly TypeFacts[]>();
  #last:
    | { readonly generation: Generation; readonly ownChunks: ReadonlySet<Chunk>; readonly size: number }
    | undefined;
  #memoryEnd: number | undefined;
  #oldCode = 0;

  constructor(engine: EngineIndex, ownCrates: readonly string[]) {
    this.#engine = engine;
    this.#ownCrates = ownCrates;
    this.#layout = new Layout(engine.layout);
  }

  /** Whether a page that has followed every link would have too little memory left, or hold too much. */
  get isSpent(): boolean {
    return this.#layout.end > (this.#memoryEnd ?? Infinity) || this.#oldCode > MOST_OLD_CODE;
  }

  /** `module` is for a page that starts with this link. Throws UnknownDwarf if the app cannot be patched. */
  link(inputs: AppInputs): { readonly generation: Generation; readonly module: Uint8Array } {
    const declarations = inputs.objects.map((it) => this.#declarationsOf(it));
    const ownCrates = new Set(this.#ownCrates);
    const traces = new Map<Chunk, [FunctionFacts, Trace]>();
    const ownChunks = new Set<Chunk>();
    for (const [at, { chunks }] of inputs.objects.entries()) {
      for (const chunk of chunks) {
        ownChunks.add(chunk);
        const facts = declarations[at]!.functions.get(chunk.name);
        const trace = facts && traceOf(facts, ownCrates);
        if (trace) traces.set(chunk, [facts, trace]);
      }
    }
    const roots = this.#survivors(ownChunks);
    const app = linkApp(this.#engine, inputs, {
      layout: this.#layout,
      roots,
      traceOf: (it) => traces.get(it)?.[1],
    });
    const linked = app.reach.functions.filter((it) => traces.has(it));
    const generation = new Generation(
      app,
      declarations,
      new Map(linked.map((it) => [it, traces.get(it)![0]])),
    );
    const module = app.module((this.#memoryEnd ??= this.#layout.end + SPARE_MEMORY));

    const earlier = [...(this.#last?.generation.app.reach.inTable ?? [])];
    if (earlier.some(({ key }) => !generation.chunks.has(key!))) this.#oldCode += this.#last!.size;
    this.#last = { generation, ownChunks, size: module.length };
    return { generation, module };
  }

  /** Between two links of this lineage, of which pages run the first. Gives the reason instead, if none can follow. */
  patch(old: Generation, now: Generation): Patch | string {
    for (const [name, facts] of old.types) this.#types.set(name, facts);
    const changes = new Changes(old, now);
    const doubts = doubtsIn({ old, now, changes, types: this.#types });
    const certain = doubts.find(({ witnesses }) => witnesses.length === 0);
    if (certain) {
      this.#types = new Map();
      return certain.reason;
    }
    for (const [id, role] of rolesIn(old)) this.#roles.set(id, role);
    const ids = (chunks: readonly Chunk[]) => chunks.map(old.app.traceIdOf);
    return {
      module: now.app.module(this.#memoryEnd, ({ key }) => old.chunks.has(key!)),
      doubts: doubts.map(({ reason, witnesses }) => ({ reason, witnesses: ids(witnesses) })),
      changed: ids(changes.affected),
      roles: this.#roles,
    };
  }

  #declarationsOf(object: ObjectFile): Declarations {
    if (!described.has(object)) described.set(object, declarationsOf(object, this.#ownCrates));
    return described.get(object)!;
  }

  /** What a page may point to or have changed, though the new code need not use it. */
  #survivors(ownChunks: ReadonlySet<Chunk>): Chunk[] {
    if (!this.#last) return [];
    const { inTable, data } = this.#last.generation.app.reach;
    const kept = [...inTable, ...data.filter(({ kind }) => kind === "variable")];
    const wasOwn = (chunk: Chunk) => this.#last!.ownChunks.has(chunk);
    const keys = new Set(kept.filter(wasOwn).map(({ key }) => key));
    return [...[...ownChunks].filter(({ key }) => keys.has(key)), ...kept.filter((it) => !wasOwn(it))];
  }
}
