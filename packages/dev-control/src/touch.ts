// `paxc dev touch`: edits to the files of a running app.
import type { ComponentSource } from "@paxc/analysis";
import { UsageError } from "@paxc/diagnostics";
import { editableComponent, formOf, withNode, withTemplate } from "@paxc/inspect";
import { decodeSource, encodeLike, readIfPresent, rewriteFile } from "@paxc/system";
import { AppError } from "./failure.ts";
import type { ServedApp } from "./served-app.ts";

export interface Edit {
  readonly component: string;
  readonly source: string;
}

export async function applySource(app: ServedApp, { component: name, source }: Edit): Promise<object> {
  const component = editableComponent(await app.sourceMap(), name);
  const text = withTemplate(component, withPlainLineEnds(source));
  // A whole file may be replaced whatever it holds now, and so can be mended.
  return { component: name, path: await save(app, component, text, formOf(component) === "inlined") };
}

export async function replaceNode(app: ServedApp, edit: Edit & { readonly node: number }): Promise<object> {
  const map = await app.sourceMap();
  const component = editableComponent(map, edit.component);
  const node = map.nodeNumbered(component, edit.node);
  if (!node) throw new UsageError(`the template of \`${edit.component}\` has no node ${edit.node}`);
  const path = await save(app, component, withNode(node, withPlainLineEnds(edit.source)), true);

  const siblings = Object.entries(component.lowered.template.children);
  const parent = siblings.find(([, ids]) => ids.includes(node.id))?.[0];
  const [scope, reloaded] = edit.source.trim()
    ? ["subtree", node.id]
    : [parent ? "parent-subtree" : "tree", parent ? Number(parent) : null];
  return {
    component_type_id: component.type.typeId._type_id,
    template_node_id: node.id,
    reload_scope: scope,
    reloaded_template_node_id: reloaded,
    source_path: path,
    error: null,
  };
}

const withPlainLineEnds = (text: string): string => text.replace(/^\uFEFF|\r(?=\n)/g, "");

/** Keeps the file's encoding and line ends, and returns once the open page shows the edit. */
async function save(
  app: ServedApp,
  { source }: ComponentSource,
  text: string,
  isPartial: boolean,
): Promise<string> {
  const path = (await app.sourceMap()).realPath(source.path);
  const bytes = readIfPresent(path) ?? Buffer.alloc(0);
  if (isPartial && decodeSource(source.path, bytes) !== source.text)
    throw new AppError(`${source.path} has changed since the last good build, so nothing was written`);
  const hasReturns = bytes.includes("\r\n") || bytes.includes("\r\0\n");
  rewriteFile(path, encodeLike(bytes, hasReturns ? text.replaceAll("\n", "\r\n") : text));
  await app.wait("build", app.project.rebuildWith(path));
  if (app.hasPages && !app.project.isRelease && app.project.errors().length === 0) {
    await app.page().catch((error: Error) => {
      throw new AppError(`${source.path} was written, but ${error.message}`);
    });
  }
  return path;
}
