// The reasons that a page's memory may not fit the new code.
import type { Chunk } from "@paxc/linker";
import type { Changes } from "./changes.ts";
import type { TypeFacts } from "./dwarf/declarations.ts";
import { describe, isBody, siteOf, type Generation } from "./generation.ts";
import { handlerOf } from "./roles.ts";

export interface Doubt {
  readonly reason: string;
  /** It holds only for a page that has run one of these. With none, it holds for all. */
  readonly witnesses: readonly Chunk[];
}

export interface Comparison {
  readonly old: Generation;
  readonly now: Generation;
  readonly changes: Changes;
  /** The last known layout of each type that an open page may have a value of. */
  readonly types: ReadonlyMap<string, readonly TypeFacts[]>;
}

export function doubtsIn(comparison: Comparison): Doubt[] {
  return [layouts, variables, closures, vtables, lostFunctions, untracedCode].flatMap((find) => [
    ...find(comparison),
  ]);
}

function* layouts({ old, now, types }: Comparison): Iterable<Doubt> {
  const layoutOf = (all: readonly TypeFacts[]) =>
    all
      .map(({ layout }) => layout)
      .sort()
      .join();
  // The shortest name is the cause, and the others hold it.
  for (const [name, after] of [...now.types].sort(([a], [b]) => a.length - b.length)) {
    const before = types.get(name);
    if (
      !before ||
      (before[0] === after[0] && before.length + after.length === 2) ||
      layoutOf(before) === layoutOf(after)
    )
      continue;
    const { path } = before[0]!;
    if (!/\{(?:closure|async|coroutine)\w*_env#/.test(name)) {
      yield { reason: `the layout of \`${name.replace(/(?:[\w{}#]+::)+/g, "")}\` changed`, witnesses: [] };
    } else if (old.storedSites.has(siteOf(path))) {
      const body = [...old.traced.values()].find((it) => siteOf(it.path) === siteOf(path));
      yield { reason: `what ${describe({ path })} holds has changed`, witnesses: old.parentsOf(path, body) };
    }
  }
}

function* variables({ old, changes }: Comparison): Iterable<Doubt> {
  for (const chunk of changes.edited) {
    if (chunk.kind !== "variable") continue;
    const name = old.statics
      .get(chunk.name)
      ?.path.findLast((it) => /^\p{Lu}/u.test(it) && !/^(?:__|VAL$|LAZY$)/.test(it));
    yield { reason: `the static \`${name ?? chunk.name}\` has changed or moved`, witnesses: [] };
  }
}

/**
 * Closures are known by their numbers within a function. While that function's own code stands, each number goes
 * where it went before. If both have changed, a stored closure may have become another.
 */
function* closures({ old, changes }: Comparison): Iterable<Doubt> {
  const edited = [...changes.edited].flatMap((it) => old.traced.get(it) ?? []).filter(isBody);
  for (const [, body] of edited.length > 0 ? old.traced : []) {
    const site = siteOf(body.path);
    if (!isBody(body) || !edited.some(({ path }) => `${siteOf(path)}::`.startsWith(`${site}::`))) continue;
    if (!old.storedSites.has(site)) continue;
    const witnesses = old.parentsOf(body.path, body).filter((it) => changes.edited.has(it));
    const reason = `${describe(body)} is stored, and changed together with the code around it`;
    // An async function has one body, so there is no other that it could become.
    if (witnesses.length > 0 && !body.path.at(-1)!.startsWith("{async_fn")) yield { reason, witnesses };
  }
}

/** Formatting passes these to calls, and keeps none. */
const PASSING_VTABLE = / as core::fmt::Debug>$/;

function* vtables({ old, now, changes }: Comparison): Iterable<Doubt> {
  for (const [name, { chunk, type }] of old.vtables) {
    const successor = now.vtables.get(name)?.chunk;
    if (successor ? changes.isSame(chunk, successor) : PASSING_VTABLE.test(name)) continue;
    const path = old.types.get(type)?.[0]?.path ?? [];
    const subject = path.at(-1)?.startsWith("{")
      ? describe({ path })
      : `\`${name.replace(/(?:[\w{}#]+::)+/g, "")}\``;
    yield {
      reason: `${subject} may be stored, and cannot be matched with the new code`,
      witnesses: old.usersOf(chunk),
    };
  }
}

/** A pointer to one would lead to old code for good. */
function* lostFunctions({ old, now }: Comparison): Iterable<Doubt> {
  for (const chunk of old.app.reach.inTable) {
    if (now.chunks.has(chunk.key!)) continue;
    const reached = old.traced.has(chunk) ? [chunk] : old.usedBy(chunk);
    // The templates no longer name a handler that is gone.
    const lost = reached
      .map((it) => old.traced.get(it)!)
      .find((it) => it.path.at(-1) !== "fmt" && !handlerOf(it));
    if (lost)
      yield {
        reason: `${describe(lost)} may be stored, and is gone or renamed`,
        witnesses: old.usersOf(chunk),
      };
  }
}

function* untracedCode({ old, changes }: Comparison): Iterable<Doubt> {
  const isHidden = (it: Chunk) =>
    it.kind === "function" && !old.traced.has(it) && old.usersOf(it).length === 0;
  if (changes.rewritten.some(isHidden))
    yield { reason: "code that the engine calls has changed", witnesses: [] };
}
