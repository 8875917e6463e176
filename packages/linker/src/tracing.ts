// Wraps functions so that a page learns which of them has called which. The dev server needs that to tell whether
// a patch changes code whose result the page has kept.
import { WasmWriter } from "@paxc/wasm";
import { CannotSplit, type Chunk } from "./chunk.ts";
import type { Layout } from "./layout.ts";
import { I32, OPCODE, parameterCount, type ModuleBuilder } from "./module-builder.ts";
import { SHARED } from "./protocol.ts";
import type { Resolver } from "./resolver.ts";
import { importSlot } from "./shared-imports.ts";

/** How one function is traced. */
export interface Trace {
  /** If it makes a computed property: how many of its wasm parameters follow the slice of dependencies. */
  readonly afterDependencies?: number | undefined;
}

const TWO_NUMBERS = String.fromCharCode(0x60, 2, I32, I32, 0);
const EMPTY_BLOCK = 0x40;
const WORD_ALIGNMENT = 2;

/** A function is known in traces by the address of the word that holds its last caller. */
export function traceIdOf({ key }: Chunk, layout: Layout): number {
  return layout.word(`caller of ${key}`);
}

export class Tracer {
  readonly #builder: ModuleBuilder;
  readonly #layout: Layout;
  readonly #called: number;
  /** `crates/paxc-reload/src/web/recompute.rs` has these. */
  readonly #lend: number;
  readonly #return: number;

  /** Adds its imports. */
  constructor(builder: ModuleBuilder, layout: Layout, resolver: Resolver) {
    const fromEngine = (name: string) => {
      const chunk = resolver.find(name);
      if (chunk?.place === undefined) throw new CannotSplit(`the engine lacks \`${name}\``);
      return importSlot(builder, chunk.place, chunk);
    };
    this.#builder = builder;
    this.#layout = layout;
    this.#called = builder.importFunction(SHARED, "called", TWO_NUMBERS);
    this.#lend = fromEngine("paxc_lend_dependencies");
    this.#return = fromEngine("paxc_return_dependencies");
  }

  /** Adds a function that notes its caller, unless that is the last one again, and then calls `index`. */
  wrap(chunk: Chunk, index: number, { afterDependencies }: Trace): void {
    const [id, running] = [traceIdOf(chunk, this.#layout), this.#layout.word("running")];
    const caller = parameterCount(chunk.signature);
    const code = new WasmWriter().bytes([1, 1, I32]);
    const constant = (value: number) => code.number(OPCODE.constant).signed(value);
    const get = (local: number) => code.number(OPCODE.localGet).number(local);
    const set = (local: number) => code.number(OPCODE.localSet).number(local);
    const call = (callee: number) => code.number(OPCODE.call).number(callee);
    const load = (address: number) => constant(address).bytes([OPCODE.load, WORD_ALIGNMENT, 0]);
    const store = (address: number, push: () => unknown) => {
      constant(address);
      push();
      code.bytes([OPCODE.store, WORD_ALIGNMENT, 0]);
    };
    // One more than the caller's id, since a function that has never run has zero there.
    const stamp = () => (get(caller), constant(1).number(OPCODE.add));

    load(running);
    set(caller);
    load(id);
    stamp().bytes([OPCODE.notEqual, OPCODE.if, EMPTY_BLOCK]);
    store(id, stamp);
    get(caller);
    constant(id);
    call(this.#called).number(OPCODE.end);

    if (afterDependencies !== undefined) {
      const [first, count] = [caller - afterDependencies - 2, caller - afterDependencies - 1];
      get(first);
      get(count);
      constant(id);
      call(this.#lend);
      set(first);
      get(count);
      constant(1).number(OPCODE.add);
      set(count);
    }
    store(running, () => constant(id));
    for (let parameter = 0; parameter < caller; parameter++) get(parameter);
    call(index);
    store(running, () => get(caller));
    if (afterDependencies !== undefined) call(this.#return);
    this.#builder.addFunction("paxc::trace", chunk.signature, code.number(OPCODE.end).finish());
  }
}
