import { type ComponentSource, type PaxType, WRAPPER_FILE } from "@paxc/analysis";
import { ROUTE, ROUTER_TAG, THEME_IMPORTER } from "@paxc/pax/language";
import type { Element, Expression, TemplateItem, Value, Word } from "@paxc/syntax";
import type { CrateView } from "./crate-view.ts";
import type { Scope } from "./scopes.ts";

export interface Target {
  /** Undefined if the tag names no component. */
  readonly type: PaxType | undefined;
  readonly scope: Scope;
}

export interface Placed extends Target {
  readonly element: Element;
  readonly id: Word | undefined;
  readonly classes: readonly Word[];
  /** The part of its `class` that is not written out. */
  readonly computedClass: Expression | Value | undefined;
}

/** Where the parts of one template stand. */
export interface Layout {
  readonly component: ComponentSource;
  readonly scope: Scope;
  readonly elements: Placed[];
  /** The conditions, loops' sources and keys, and slots' indexes. */
  readonly expressions: { readonly node: Expression; readonly scope: Scope }[];
  readonly variables: Word[];
  /** The templates whose rules reach its elements, itself among them. */
  readonly sheets: Set<Layout>;
}

/** The layouts of a crate's templates, with their scopes and themes joined. */
export function layOut(view: CrateView): Layout[] {
  const layouts = new Map<PaxType | undefined, Layout>();
  for (const component of view.analysis.components) {
    const fields = [...view.fieldsOf(component.type)];
    const names = new Map(fields.map(([name, { declaration }]) => [name, view.keyOf(declaration!)]));
    const scope = { names, parents: [] };
    layouts.set(component.type, {
      component,
      scope,
      elements: [],
      expressions: [],
      variables: [],
      sheets: new Set(),
    });
  }
  const all = [...layouts.values()];

  function visit(nodes: readonly TemplateItem[], layout: Layout, scope: Scope, isImported: boolean): void {
    const { source, tags } = layout.component;
    const read = (node: Expression | null, where = scope) =>
      node && layout.expressions.push({ node, scope: where });
    for (const node of nodes) {
      if (node.kind === "element" && node.name.text === ROUTER_TAG) {
        visit(
          node.children ?? [],
          layout,
          { names: new Map([[ROUTE, ROUTE]]), parents: [scope] },
          isImported,
        );
      } else if (node.kind === "element") {
        const type = tags.get(node.name.text);
        const inner = layouts.get(type);
        layout.elements.push({ element: node, type, scope, ...labelsOf(node) });
        inner?.scope.parents.push(scope);
        if (inner && isImported) layout.sheets.add(inner);
        visit(node.children ?? [], layout, scope, isImported || type?.name === THEME_IMPORTER);
      } else if (node.kind === "if") {
        for (const { condition, body } of node.branches) {
          read(condition);
          visit(body, layout, scope, isImported);
        }
      } else if (node.kind === "for" && node.header) {
        const { item, index, key } = node.header;
        const variables = index ? [item, index] : [item];
        const names = new Map(
          variables.map(({ text, span }) => [text, view.keyOf({ file: source.path, span })]),
        );
        const inner = { names, parents: [scope] };
        layout.variables.push(...variables);
        read(node.header.source);
        read(key, inner);
        visit(node.body, layout, inner, isImported);
      } else if (node.kind === "slot") {
        read(node.index);
        // The component's user chooses the theme, which may be any.
        if (isImported) for (const it of all) if (!it.component.type.crate.checksum) layout.sheets.add(it);
      }
    }
  }
  for (const layout of all) visit(layout.component.tree.items, layout, layout.scope, false);

  // A theme may be made of others.
  for (const { sheets } of all)
    for (const { elements } of sheets)
      for (const { type } of elements) if (layouts.has(type)) sheets.add(layouts.get(type)!);
  for (const layout of all) layout.sheets.add(layout);
  const wrapper = all.find(({ component }) => component.type.name === WRAPPER_FILE);
  for (const { component, sheets } of all)
    if (component.type.isPreview) for (const sheet of wrapper?.sheets ?? []) sheets.add(sheet);
  return all;
}

function labelsOf({ attributes }: Element): Pick<Placed, "id" | "classes" | "computedClass"> {
  const valuesOf = (name: string) =>
    attributes.flatMap((it) => (it.kind === "property" && it.name.text === name ? it.value : []));
  const parts = valuesOf("class").flatMap(alternativesOf);
  const strings = parts.filter((part) => part.kind === "string");
  return {
    id: valuesOf("id").find((value) => value.kind === "reference")?.name,
    classes: strings.map(({ text, span }) => ({ text, span: { start: span.start + 1, end: span.end - 1 } })),
    computedClass: parts.find(({ kind }) => kind !== "string"),
  };
}

function alternativesOf(node: Expression | Value): (Expression | Value)[] {
  if (node.kind === "braced") return alternativesOf(node.expression);
  if (node.kind === "group") return alternativesOf(node.inner);
  if (node.kind === "ternary") return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
  return "items" in node ? node.items.flatMap(alternativesOf) : [node];
}
