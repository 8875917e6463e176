import { RELOCATION, type Chunk } from "./chunk.ts";
import { customSection, I32, type ModuleBuilder, type Section } from "./module-builder.ts";
import { NEEDS_SECTION, SHARED, SLOTS, type Needs } from "./protocol.ts";
import type { Resolver } from "./resolver.ts";

export const FUNCTION_REFERENCE = 0x70;

/** Has a module import the memory, the table and the stack pointer that the boundary's module owns. */
export function importShared(builder: ModuleBuilder): void {
  builder.addImport(SHARED, "table", [1, FUNCTION_REFERENCE, 0, 0]);
  builder.addImport(SHARED, "memory", [2, 0, 0]);
  builder.addImport(SHARED, "stack", [3, I32, 1]);
}

export function importSlot(builder: ModuleBuilder, slot: number, { signature }: Chunk): number {
  return builder.importFunction(SLOTS, String(slot), signature);
}

/** What `functions` call that is not among them. */
export function calledFrom(functions: readonly Chunk[], resolver: Resolver): Set<Chunk> {
  const [own, called] = [new Set(functions), new Set<Chunk>()];
  for (const { relocations } of functions) {
    for (const relocation of relocations) {
      const callee = relocation.type === RELOCATION.call ? resolver.targetOf(relocation) : undefined;
      if (callee && !own.has(callee)) called.add(callee);
    }
  }
  return called;
}

export function needsSection(needs: Needs): Section {
  return customSection(NEEDS_SECTION, Buffer.from(JSON.stringify(needs)));
}

export function aligned(address: number, alignment: number): number {
  return Math.ceil(address / alignment) * alignment;
}
