import type { Memo } from "@paxc/rust";
import { digestOf } from "@paxc/system";
import { join } from "@paxc/system/path";
import { readEntry, writeEntry } from "./entry.ts";

/** Work that took less than this many milliseconds is done again sooner than it is stored and read back. */
const WORTH_KEEPING = 0.5;

/** A memo that all projects on the machine share. An entry that cannot be trusted is computed again. */
export function diskMemo(folder: string, compiler: string, worthKeeping = WORTH_KEEPING): Memo {
  return {
    remember<T>(kind: string, key: readonly string[], compute: () => T): T {
      const path = join(
        folder,
        digestOf([compiler, kind, ...key].map((part) => `${part.length}:${part}`).join("")),
      );
      const entry = readEntry<{ value: T }>(path, compiler);
      if (typeof entry !== "string") return entry.head.value;
      const start = performance.now();
      const value = compute();
      if (entry !== "missing" || performance.now() - start >= worthKeeping) {
        writeEntry(path, compiler, { head: { value }, body: new Uint8Array() });
      }
      return value;
    },
  };
}
