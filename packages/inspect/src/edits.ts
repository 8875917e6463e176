// The edits of `paxc dev touch`. Each gives a file's new text, and throws unless that parses.
import type { ComponentSource } from "@paxc/analysis";
import {
  didYouMean,
  hasErrors,
  ProjectError,
  UsageError,
  type SourceFile,
  type Span,
} from "@paxc/diagnostics";
import { inlinedTemplates } from "@paxc/rust";
import { parse, type Template } from "@paxc/syntax";
import { isDownloaded, type SourceMap, type WrittenNode } from "./source-map.ts";

/** `name` is a type's own name or its whole path. */
export function editableComponent({ components }: SourceMap, name: string): ComponentSource {
  const all = [...components.values()];
  const named = all.filter(({ type }) => type.name === name || type.typeId._type_id === name);
  const [found, ...others] = named.filter(({ source }) => !isDownloaded(source.path));
  if (!found && named[0])
    throw new UsageError(`\`${name}\` belongs to ${named[0].type.crate.packageName}, which cargo downloaded`);
  if (!found) {
    const hint = didYouMean(
      name,
      all.map(({ type }) => type.name),
    );
    throw new UsageError(`the app has no component \`${name}\`${hint ? `; ${hint}` : ""}`);
  }
  if (others.length > 0) {
    const paths = [found, ...others].map(({ type }) => type.typeId._type_id);
    throw new UsageError(`several components are called \`${name}\`; name one of ${paths.join(", ")}`);
  }
  if (formOf(found) === "svg")
    throw new UsageError(`\`${name}\` is drawn from ${found.source.path}; edit that`);
  return found;
}

export function formOf({ type: { role } }: ComponentSource): "file" | "svg" | "inlined" | undefined {
  return role.kind === "component" ? role.template.kind : undefined;
}

export function withTemplate(component: ComponentSource, template: string): string {
  parseOrThrow({ path: "the new source", text: template });
  return formOf(component) === "inlined" ? replacing(component, component.range, template.trim()) : template;
}

/** An empty replacement deletes the node. */
export function withNode({ component, syntax }: WrittenNode, replacement: string): string {
  const { items } = parseOrThrow({ path: "the new source", text: replacement });
  if (items.some(({ kind }) => kind === "settings" || kind === "timeline"))
    throw new UsageError("a node cannot hold `@settings` or `@timeline`; replace the whole template");
  if (items.length > 0) return replacing(component, syntax.span, replacement.trim());
  return replacing(component, withItsLines(component.source.text, syntax.span), "");
}

function replacing(component: ComponentSource, { start, end }: Span, fresh: string): string {
  const { path, text: old } = component.source;
  // A comment at the end would take in the rest of the line.
  const inserted = /\/\/.*$/.test(fresh) && !/^[ \t]*(?:\n|$)/.test(old.slice(end)) ? `${fresh}\n` : fresh;
  const text = old.slice(0, start) + inserted + old.slice(end);
  if (formOf(component) !== "inlined") return (parseOrThrow({ path, text }), text);

  const before = [...inlinedTemplates(old)].find((span) => span.start <= start && end <= span.end);
  const expectedEnd = before && before.end + text.length - old.length;
  const range = [...inlinedTemplates(text)].find(
    (it) => it.start === before?.start && it.end === expectedEnd,
  );
  if (!range) throw new UsageError(`Rust could not read that source inside \`#[inlined]\`, in ${path}`);
  parseOrThrow({ path, text }, range);
  return text;
}

/** Takes in the indentation and the line break of what stands on lines of its own. */
function withItsLines(text: string, span: Span): Span {
  const before = /(?<=^|\n)[ \t]*$/.exec(text.slice(0, span.start));
  const after = /^[ \t]*\n/.exec(text.slice(span.end));
  return before && after ? { start: before.index, end: span.end + after[0].length } : span;
}

function parseOrThrow(source: SourceFile, range?: Span): Template {
  const { tree, diagnostics } = parse(source, range);
  if (hasErrors(diagnostics)) throw new ProjectError(diagnostics.filter((it) => it.severity === "error"));
  return tree;
}
