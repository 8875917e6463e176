import type { PaxType } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import { EVENTS } from "@paxc/pax/language";
import type { Workspace } from "../workspace/workspace.ts";
import type { CrateView } from "./crate-view.ts";
import { ANY_NAME, labelKey, type NameIndex } from "./name-index.ts";
import { groupsAround, rustTokens, type TokenSite, tokensIn } from "./rust-tokens.ts";

/** The engine's functions that take a name as a string. */
const TAKERS = new Map<string, "event" | "id">([
  ["dispatch_event", "event"],
  ["get_nodes_by_id", "id"],
  ["get_expanded_nodes_by_id", "id"],
  ["has_id", "id"],
]);
const TEST_LOOKUP = /\bgetById\s*\(\s*(?:(["'`])([\w-]+)\1\s*,?\s*\))?/dg;

interface StringUse {
  readonly kind: "event" | "id";
  /** Undefined if it is computed. */
  readonly name: string | undefined;
  readonly span: Span;
  /** Where the names of the functions around it start. */
  readonly functions: readonly number[];
}

/** Adds the events that Rust sends, and the ids that Rust and UI tests look up. */
export function indexStrings(view: CrateView, index: NameIndex, workspace: Workspace, folder: string): void {
  const components = [...new Set([...view.types, ...view.analysis.reached])];
  const senders = new Set<string>();
  for (const [path, isDownloaded] of filesOf(view, workspace, folder)) {
    const text = workspace.read(path) ?? "";
    for (const { kind, name, span, functions } of path.endsWith(".rs")
      ? usesInRust(text)
      : usesInTest(text)) {
      if (kind === "event" && name !== undefined && EVENTS.has(name)) continue;
      const sender = kind === "event" ? senderOf(view, path, functions) : undefined;
      // An id is looked up in the whole app, and a free function may be handed any component's context.
      const owners = sender ? [sender] : components;
      const keys = owners.map((owner) => labelKey(kind, view.keyOfType(owner), name ?? ANY_NAME));
      if (sender) senders.add(keys[0]!);
      if (name !== undefined) index.add({ path, span, kind, text: name, keys, isDownloaded });
      else if (sender || !isDownloaded) {
        const reason = `computes the name of an ${kind}, which may be this one`;
        for (const key of keys) index.obstruct(key, { place: { path, span }, reason });
      }
    }
  }
  // An event that its component does not send itself may come from a method of any other.
  for (const { kind, text, keys } of index.mentions) {
    if (kind !== "event") continue;
    const all = components.map((owner) => labelKey(kind, view.keyOfType(owner), text));
    const stray = keys.find((key) => all.includes(key) && !senders.has(key));
    if (stray) for (const key of all) if (senders.has(key)) index.link(stray, key);
  }
}

/** With whether each was downloaded. The user's include those that `cfg` turns off. */
function filesOf(view: CrateView, { members }: Workspace, folder: string): Map<string, boolean> {
  const { types, symbols } = view.analysis;
  const files = new Map<string, boolean>();
  for (const { id, checksum } of [symbols.graph.crates[symbols.graph.root]!, ...types.libraries()])
    for (const { file } of symbols.crate(id).modules)
      files.set(view.snapshot.input.sources.realPath(file), Boolean(checksum));
  const own = members.find((it) => it.folder === folder);
  for (const member of members.filter((it) => own?.reaches.has(it.folder)))
    for (const path of member.files)
      if (path.endsWith(".rs") || (member === own && !path.endsWith(".pax"))) files.set(path, false);
  return files;
}

function senderOf(view: CrateView, path: string, functions: readonly number[]): PaxType | undefined {
  return view.types.find(
    ({ role, methods }) =>
      role.kind === "component" &&
      methods.some(
        ({ receiver, module, span }) =>
          receiver &&
          functions.includes(span.start) &&
          view.placeOf({ file: module.file, span }).path === path,
      ),
  );
}

function usesInRust(text: string): StringUse[] {
  if (![...TAKERS.keys()].some((name) => text.includes(name))) return [];
  return rustTokens(text).flatMap((site): StringUse[] => {
    const { token, sibling } = site;
    const kind = token.kind === "word" ? TAKERS.get(token.text) : undefined;
    if (!kind || ![".", "::"].includes(sibling(-1)?.text ?? "")) return [];
    const inside = sibling(1)?.text === "(" ? tokensIn(text, sibling(1)!) : [];
    const [only, more] = inside.filter((it) => it.text !== ",");
    const name = only && !more ? /^"([^"\\]+)"$/.exec(only.text)?.[1] : undefined;
    const span = name ? { start: only!.start + 1, end: only!.end - 1 } : token;
    return [{ kind, name, span, functions: groupsAround(site).flatMap(functionOf) }];
  });
}

function functionOf({ token, sibling }: TokenSite): number[] {
  for (let back = -1; token.text === "{" && ![undefined, "{", ";"].includes(sibling(back)?.text); back--)
    if (sibling(back - 1)?.text === "fn" && sibling(back)!.kind === "word") return [sibling(back)!.start];
  return [];
}

function usesInTest(text: string): StringUse[] {
  return [...text.matchAll(TEST_LOOKUP)].map(({ 2: name, indices }) => {
    const [start, end] = indices![name ? 2 : 0]!;
    return { kind: "id", name, span: { start, end }, functions: [] };
  });
}
