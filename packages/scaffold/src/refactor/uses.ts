// What becomes of the places that use something which is to be removed.
import { UsageError, type Span } from "@paxc/diagnostics";
import { inlinedTemplates } from "@paxc/rust";
import { parse, type TemplateItem } from "@paxc/syntax";
import type { Tree } from "@paxc/task-inputs";
import { applyEdits, editFile, removalOf, type Edit } from "../edit-text.ts";
import { codeBesideImports } from "./imports.ts";
import { placesOf } from "./sources.ts";

/** A name as that of a type, and not of another type's variant or constant. */
export function typePattern(names: readonly string[]): string {
  const member = String.raw`\b[A-Z]\w*::|\benum\s+\w+\s*\{(?:[^{}]*[,\]])?\s*`;
  return names.length === 0 ? "(?!)" : String.raw`\b(?=(?:${names.join("|")})\b)(?<!${member})\w+`;
}

export interface Removal {
  /** For the refusal. */
  readonly subject: string;
  readonly paths: readonly string[];
  readonly components: readonly string[];
  /** What else counts as a use. */
  readonly pattern?: string;
  readonly force?: boolean | undefined;
}

/** Refuses while anything is in use. With `force` it takes the tags out, and gives the places that are left to the user. */
export function settleUses(tree: Tree, { subject, paths, components, pattern, force }: Removal): string[] {
  const uses = () =>
    placesOf(
      tree,
      paths,
      new RegExp([typePattern(components), pattern ?? "(?!)"].join("|"), "g"),
      codeBesideImports,
    );
  const places = uses();
  if (places.length > 0 && !force)
    throw new UsageError(
      `${subject} is still used at:\n  ${places.join("\n  ")}\nWith --force, its tags are taken out of those templates.`,
    );
  for (const path of paths) editFile(tree, path, (text) => withoutTags(text, path, components));
  return uses();
}

/** An element's children stay, in its place. */
function withoutTags(text: string, path: string, names: readonly string[]): string {
  const remove = (span: Span) => removalOf(text, span, "(?!)");
  function editsIn(item: TemplateItem): Edit[] {
    if (item.kind === "if") return item.branches.flatMap(({ body }) => body.flatMap(editsIn));
    if (item.kind === "for") return item.body.flatMap(editsIn);
    if (item.kind !== "element") return [];
    const inner = item.children?.flatMap(editsIn) ?? [];
    if (!names.includes(item.name.text)) return inner;
    const closing = item.closingName && {
      start: text.lastIndexOf("</", item.closingName.span.start),
      end: item.span.end,
    };
    return [remove(item.openingTag), ...inner, ...(closing ? [remove(closing)] : [])];
  }
  const ranges = path.endsWith(".rs") ? [...inlinedTemplates(text)] : [undefined];
  return applyEdits(
    text,
    ranges.flatMap((range) => parse({ path, text }, range).tree.items.flatMap(editsIn)),
  );
}
