import type { Indexed } from "../names/index-workspace.ts";
import { keyAt, type Mention, type Named } from "../names/name-index.ts";
import type { Place, Workspace } from "../workspace/workspace.ts";
import { type Edit, startAfter } from "./edits.ts";
import { Refusal } from "./refusal.ts";
import { candidatesIn, hiddenUseIn } from "./rust-candidates.ts";

/** What is asked of rust-analyzer, about the texts of a workspace. */
export interface RustResolver {
  /** Empty if the identifier cannot be resolved. The shorthand `Todo { done }` has two. */
  definitionsOf(indexed: Indexed, place: Place): Promise<Place[]>;
  rename(indexed: Indexed, place: Place, name: string): Promise<Edit[]>;
}

/** The edits to Rust code. Every identifier of that spelling is either edited, or proven to be something else. */
export async function rustEdits(
  indexed: Indexed,
  named: Named,
  name: string,
  rust: RustResolver,
): Promise<Edit[]> {
  const { workspace } = indexed;
  const declaration = named.declaration!;
  const refuse = (place: Place, reason: string) =>
    new Refusal(`\`${named.name}\` cannot be renamed: ${workspace.describe(place)} ${reason}.`);
  for (const path of rustFiles(workspace, declaration)) {
    const span = hiddenUseIn(workspace.read(path) ?? "", named.kind, named.name);
    if (span)
      throw refuse({ path, span }, "may use it in a doc test or a string, which rust-analyzer does not edit");
  }
  const candidates = unindexed(indexed, declaration, named.name);
  const edits = candidates.length > 0 ? await rust.rename(indexed, declaration, name) : [];
  for (const place of candidates.filter((it) => !edits.some((edit) => touches(edit, it)))) {
    const definitions = await rust.definitionsOf(indexed, place);
    if (definitions.length === 0)
      throw refuse(
        place,
        "may use it, and rust-analyzer cannot resolve that place. It may be in a macro, or in code that `cfg` turns off for the web",
      );
    if (definitions.some((it) => touches(it, declaration)))
      throw refuse(place, "uses it in a way that rust-analyzer does not edit");
  }
  if (named.kind === "type") {
    for (const path of new Set([declaration, ...edits].map((it) => it.path))) {
      const [span] = candidatesIn(workspace.read(path)!, "type", name);
      if (span)
        throw new Refusal(
          `\`${name}\` already means something else at ${workspace.describe({ path, span })}.`,
        );
    }
  }
  return edits.filter((edit) => !named.mentions.some((it) => touches(edit, it)));
}

/** Refuses edits after which an identifier of the new spelling would mean something else in Rust. */
export async function verifyRust(
  after: Indexed,
  named: Named,
  edits: readonly Edit[],
  name: string,
  rust: RustResolver,
): Promise<void> {
  const declaration = named.declaration!;
  // A field is found through its struct, so it can neither capture nor be captured.
  if (named.kind === "property") return;
  const moved = (place: Place, length: number): Place => {
    const start = startAfter(edits, place);
    return { path: place.path, span: { start, end: start + length } };
  };
  const target = moved(declaration, name.length);
  const edited = edits.map((edit) => moved(edit, edit.text.length));
  for (const place of unindexed(after, declaration, name)) {
    const definitions = await rust.definitionsOf(after, place);
    const meansIt = definitions.some((it) => touches(it, target));
    const wasEdited = edited.some((it) => touches(it, place));
    if (definitions.length > 0 && meansIt !== wasEdited)
      throw new Refusal(
        `\`${named.name}\` cannot become \`${name}\`: that would change what ${after.workspace.describe(place)} means.`,
      );
  }
}

/** The candidates that the index does not know to be declarations or uses. */
function unindexed({ workspace, index }: Indexed, declaration: Mention, name: string): Place[] {
  const known = new Set(index.mentions.map(keyAt));
  return rustFiles(workspace, declaration)
    .flatMap((path) =>
      candidatesIn(workspace.read(path) ?? "", declaration.kind, name).map(({ start, end }) => ({
        path,
        span: { start, end },
      })),
    )
    .filter((place) => !known.has(keyAt(place)));
}

function rustFiles(workspace: Workspace, { path }: Place): string[] {
  const files = workspace.dependentsOf(path).flatMap((member) => member.files);
  return [...new Set([path, ...files])].filter((file) => file.endsWith(".rs"));
}

/** An insertion touches the identifier that it precedes. */
const touches = (a: Place, b: Place) =>
  a.path === b.path && a.span.start <= b.span.end && b.span.start <= a.span.end;
