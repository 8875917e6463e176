import type { Analysis, ComponentSource, PaxType } from "@paxc/analysis";
import { placeOf, type SourceFile, type Span } from "@paxc/diagnostics";
import { DOWNLOADED_CRATES, entryOf, type Sources } from "@paxc/rust";
import { descendantsOf, type Template, type TemplateNode } from "@paxc/syntax";
import type { Address, SourcePlace } from "./protocol.ts";

export interface MappedSources extends Sources {
  realPath(path: string): string;
}

/** A node of a template, as it is written. */
export interface WrittenNode {
  readonly component: ComponentSource;
  readonly id: number;
  readonly syntax: TemplateNode;
}

/** Leads from a running app's nodes to the sources that it was built from. */
export class SourceMap {
  readonly components: ReadonlyMap<string, ComponentSource>;
  readonly #types: ReadonlyMap<string, PaxType>;
  readonly #sources: MappedSources;
  readonly #nodes = new Map<ComponentSource, TemplateNode[]>();
  readonly #rustFiles = new Map<string, SourceFile>();

  constructor({ components, reached }: Analysis, sources: MappedSources) {
    this.components = new Map(components.map((it) => [it.type.typeId._type_id, it]));
    this.#types = new Map(reached.map((it) => [it.typeId._type_id, it]));
    this.#sources = sources;
  }

  nodeAt({ owner, path }: Address): WrittenNode | undefined {
    const component = owner === null ? undefined : this.components.get(owner);
    if (!component || !path) return undefined;
    const { root, children, nodes } = component.lowered.template;
    let id: number | undefined;
    for (const position of path) {
      const siblings = id === undefined ? root : (children[id] ?? []);
      id = siblings.filter((it) => nodes[it]!.type_id.pax_type !== "Comment")[position];
      if (id === undefined) return undefined;
    }
    return id === undefined ? undefined : this.nodeNumbered(component, id);
  }

  nodeNumbered(component: ComponentSource, id: number): WrittenNode | undefined {
    const syntax = entryOf(this.#nodes, component, () => inOpeningOrder(component.tree.items))[id];
    return syntax && { component, id, syntax };
  }

  /** The root is written in no template, so its place is its type's declaration. */
  placeOfNode(address: Address): SourcePlace | null {
    if (address.owner === null) return this.placeOfDeclaration(address.type);
    const node = this.nodeAt(address);
    return node ? this.placeIn(node.component, node.syntax.span) : null;
  }

  placeIn({ type: { role }, source }: ComponentSource, span: Span): SourcePlace {
    // The template that is made from an SVG file has other lines than the file.
    const isGenerated = role.kind === "component" && role.template.kind === "svg";
    return this.#place(source, isGenerated ? { start: 0, end: 0 } : span);
  }

  /** Of a type, or of one of its fields. */
  placeOfDeclaration(typeId: string, field?: string): SourcePlace | null {
    const type = this.#types.get(typeId);
    const declared =
      field === undefined
        ? type?.symbol.declaration
        : type?.fields.find(({ name }) => name.replace(/^r#/, "") === field);
    if (!type || !declared) return null;
    const path = type.module.file;
    const file = entryOf(this.#rustFiles, path, () => ({ path, text: this.#sources.read(path) ?? "" }));
    return this.#place(file, declared.span);
  }

  realPath(path: string): string {
    return this.#sources.realPath(path);
  }

  /** The real path of a file that a place may name. Any other file has none. */
  realPathOfShown(file: string): string | undefined {
    const paths = [
      ...[...this.components.values()].map(({ source }) => source.path),
      ...[...this.#types.values()].map(({ module }) => module.file),
    ];
    const path = paths.find((it) => this.#shown(it) === file);
    return path && this.realPath(path);
  }

  #place(source: SourceFile, span: Span): SourcePlace {
    const { line, column } = placeOf(source, span);
    return { file: this.#shown(source.path), line, column };
  }

  #shown(path: string): string {
    return isDownloaded(path) ? this.realPath(path) : path;
  }
}

export function isDownloaded(path: string): boolean {
  return path.startsWith(`${DOWNLOADED_CRATES}/`);
}

/** That is the order in which a manifest numbers them. */
function inOpeningOrder(items: Template["items"]): TemplateNode[] {
  return descendantsOf(items).filter((item) => item.kind !== "settings" && item.kind !== "timeline");
}
