import { type Indexed, indexWorkspace } from "../names/index-workspace.ts";
import type { Mention, Named } from "../names/name-index.ts";
import { applyEdits, type Edit } from "./edits.ts";
import { checkNewName } from "./new-name.ts";
import { Refusal } from "./refusal.ts";
import { checkRenameable } from "./renameable.ts";
import { rustEdits, type RustResolver, verifyRust } from "./rust-edits.ts";
import { verify } from "./verify.ts";

/** What a rename at this mention would change. Throws a Refusal if it can be given no other name. */
export function prepareRename(indexed: Indexed, mention: Mention): Named {
  const named = indexed.index.namedBy(mention);
  if (!named) throw new Refusal(`\`${mention.text}\` cannot be renamed: the workspace does not declare it.`);
  if (named.name !== mention.text)
    throw new Refusal(
      `\`${mention.text}\` is an alias of \`${named.name}\`. Rename that type where it is declared.`,
    );
  checkRenameable(indexed, named);
  return named;
}

/** All the edits of a rename. Throws a Refusal, rather than give some of them. */
export async function rename(
  indexed: Indexed,
  mention: Mention,
  name: string,
  rust: RustResolver,
): Promise<Edit[]> {
  const named = prepareRename(indexed, mention);
  if (name === named.name) return [];
  checkNewName(indexed, named, name);

  const isInRust = named.declaration?.owner !== undefined;
  const edits = [
    ...named.mentions
      .filter(({ text }) => text === named.name)
      .map(({ path, span }) => ({ path, span, text: name })),
    ...(isInRust ? await rustEdits(indexed, named, name, rust) : []),
  ];
  const after = indexWorkspace(applyEdits(indexed.workspace, edits));
  verify(indexed, after, named, edits, name);
  if (isInRust) await verifyRust(after, named, edits, name, rust);
  return edits;
}
