import type { CatalogueEntry } from "./catalogue/entry.ts";
import { catalogue, type Code } from "./catalogue/index.ts";
import { UsageError } from "./failures.ts";
import { didYouMean } from "./suggest.ts";

/** The entry of a code that a user typed. */
export function lookUpCode(code: string): CatalogueEntry {
  if (Object.hasOwn(catalogue, code)) return catalogue[code as Code];
  const hint = didYouMean(code, Object.keys(catalogue)) ?? "`paxc explain` lists them";
  throw new UsageError(`no diagnostic has the code \`${code}\`; ${hint}`);
}
