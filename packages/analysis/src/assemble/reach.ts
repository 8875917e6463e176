import {
  adviceFrom,
  diagnose,
  meaning,
  placeOf,
  type Diagnostic,
  type Hint,
  type Span,
} from "@paxc/diagnostics";
import { entryOf, perObject } from "@paxc/rust";
import { descendantsOf, type Word } from "@paxc/syntax";
import type { PaxType, ProjectInput } from "../analysis.ts";
import type { RustReporter } from "../declare/reporter.ts";
import { tagsOf } from "../template/index.ts";
import { loadTemplate, type ParsedTemplate } from "./load-template.ts";
import type { Names } from "./names.ts";
import type { TypeTableBuilder } from "./type-table.ts";

export interface ReachedTemplate extends ParsedTemplate {
  readonly tags: ReadonlyMap<string, PaxType>;
}

interface Context extends ProjectInput {
  readonly reporter: RustReporter;
  readonly names: Names;
  readonly table: TypeTableBuilder;
  readonly diagnostics: Diagnostic[];
}

/**
 * Every type that `starts` lead to through fields and tags, with its template if it has one. The order is
 * depth first, fields before tags, because the manifest lists asset folders in that order.
 */
export function reach(
  starts: readonly PaxType[],
  context: Context,
): Map<PaxType, ReachedTemplate | undefined> {
  const reached = new Map<PaxType, ReachedTemplate | undefined>();
  const stack = starts.toReversed();
  for (let type = stack.pop(); type; type = stack.pop()) {
    if (reached.has(type)) continue;
    const held = context.table.add(type);
    const template = templateOf(type, context);
    reached.set(type, template);
    const next = [...held, ...(template?.tags.values() ?? [])];
    // The engine needs this one in every program.
    const blank = type === starts[0] && context.names.tag(type.module, "BlankComponent");
    if (blank) next.push(blank);
    for (const other of next.reverse()) stack.push(other);
  }
  return reached;
}

/** For a template whose tags all resolve. A type lasts as long as the Rust is unchanged. */
const lastTags = new WeakMap<PaxType, Pick<ReachedTemplate, "tree" | "tags">>();

function templateOf(type: PaxType, context: Context): ReachedTemplate | undefined {
  if (type.role.kind !== "component") return undefined;
  const { template, diagnostics } = loadTemplate(type, type.role.template, context);
  for (const diagnostic of diagnostics) context.diagnostics.push(diagnostic);
  if (!template) return undefined;
  const last = lastTags.get(type);
  if (last?.tree === template.tree) return { ...template, tags: last.tags };
  const tags = new Map<string, PaxType>();
  const written = tagsOf(template.tree);
  for (const tag of written) {
    const found = context.names.tag(type.module, tag.text);
    if (found) tags.set(tag.text, found);
    // The parser has reported a tag that does not start with a capital.
    else if (/^[A-Z]/.test(tag.text))
      context.diagnostics.push(unresolvedTag(type, template, tag, context.names));
  }
  if (tags.size === written.length) lastTags.set(type, { tree: template.tree, tags });
  return { ...template, tags };
}

function unresolvedTag(
  { module }: PaxType,
  { source, tree }: ParsedTemplate,
  { text, span }: Word,
  names: Names,
): Diagnostic {
  const place = placeOf(source, span);
  const paths = names.namesakes(module, text).map(({ typeId }) => typeId._type_id);
  if (paths.length > 0) {
    return diagnose(
      "ambiguous-component",
      place,
      `\`${text}\` may be ${paths.map((path) => `\`${path}\``).join(" or ")}`,
      {
        hint: `import one in ${module.file}, as with \`use ${paths[0]};\``,
      },
    );
  }
  const nearest = names.nearestTag(module, text);
  const hint = module.types.has(text)
    ? `mark \`${text}\` in ${module.file} with \`#[pax]\``
    : nearest
      ? meaning(nearest)
      : "declare it with `#[pax]` in a module that a `mod` item names, or add its crate to Cargo.toml";
  return diagnose(
    "unknown-component",
    place,
    `there is no component \`${text}\``,
    adviceFrom(withClosingTags(hint, tree, text), source, place),
  );
}

const spansByTag = perObject((tree: ParsedTemplate["tree"]) => {
  const spans = new Map<string, Span[]>();
  for (const node of descendantsOf(tree.items)) {
    if (node.kind !== "element") continue;
    const ends = node.closingName ? [node.name.span, node.closingName.span] : [node.name.span];
    entryOf(spans, node.name.text, () => []).push(...ends);
  }
  return spans;
});

/** An unknown tag is reported once, so its fix renames each element of that name, at both ends. */
function withClosingTags(hint: Hint, tree: ParsedTemplate["tree"], tag: string): Hint {
  if (typeof hint === "string") return hint;
  const spans = spansByTag(tree).get(tag) ?? [];
  const changes = hint.changes.map((change) => ({
    ...change,
    edits: change.edits.flatMap(({ text }) => spans.map((span) => ({ span, text }))),
  }));
  return { ...hint, changes };
}
