import { replacing } from "@paxc/diagnostics";
import {
  blankComponentTypeId,
  type BuiltInNode,
  builtInTypeId,
  type ComponentTemplate,
  type ControlFlowSettingsDefinition,
  singletonTypeId,
  type TemplateNodeDefinition,
  type TemplateNodeId,
  type TypeId,
} from "@paxc/pax";
import { ROUTER_TAG } from "@paxc/pax/language";
import { printExpression, type Element, type For, type If, type TemplateNode } from "@paxc/syntax";
import { lowerAttributes } from "./attributes.ts";
import { lowerExpression } from "./expressions.ts";
import type { Lowering } from "./lowering.ts";
import { lowerRoute } from "./routes.ts";
import { lowerComment } from "./values.ts";

type Parent = TemplateNodeId | null;

export function lowerNodes(lowering: Lowering): ComponentTemplate {
  const builder = new TemplateBuilder(lowering);
  for (const item of lowering.input.tree.items) {
    if (item.kind !== "settings" && item.kind !== "timeline") builder.add(item, null);
  }
  return builder.template;
}

class TemplateBuilder {
  readonly template: ComponentTemplate;
  readonly #lowering: Lowering;

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
    const { typeId, filePath } = lowering.input;
    this.template = {
      containing_component: typeId,
      root: [],
      children: {},
      nodes: {},
      next_id: 0,
      template_source_file_path: filePath,
    };
  }

  add(node: TemplateNode, parent: Parent): TemplateNodeId {
    switch (node.kind) {
      case "element":
        return node.name.text === ROUTER_TAG ? this.#router(node, parent) : this.#element(node, parent);
      case "if":
        return this.#conditional(node, parent);
      case "for":
        return this.#loop(node, parent);
      case "slot": {
        const index = node.index && lowerExpression(this.#lowering, node.index);
        return this.#insert(builtInNode("Slot", controlFlow({ slot_index_expression: index })), parent);
      }
      case "comment":
        return this.#insert(
          { ...builtInNode("Comment", null), raw_comment_string: lowerComment(this.#lowering, node).Comment },
          parent,
        );
    }
  }

  #insert(definition: TemplateNodeDefinition, parent: Parent): TemplateNodeId {
    const id = this.template.next_id++;
    this.template.nodes[id] = definition;
    (parent === null ? this.template.root : (this.template.children[parent] ??= [])).push(id);
    return id;
  }

  /** With a closing tag, a component imported under another name takes that name into its type. */
  #typeOf({ name, children }: Element, typeId: TypeId | undefined): TypeId {
    if (!typeId) return blankComponentTypeId(name.text);
    return children && !typeId._type_id.endsWith(`::${name.text}`)
      ? singletonTypeId(typeId._type_id, name.text)
      : typeId;
  }

  #element(element: Element, parent: Parent, isRoute = false): TemplateNodeId {
    const tag = this.#lowering.input.resolveTag(element.name.text);
    const typeId = tag && isRoute ? tag.typeId : this.#typeOf(element, tag?.typeId);
    const attributes = lowerAttributes(this.#lowering, element);
    const id = this.#insert(
      { type_id: typeId, control_flow_settings: null, ...attributes, raw_comment_string: null },
      parent,
    );
    if (tag?.typeId === typeId) this.#lowering.properties.set(this.template.nodes[id]!, tag.properties);
    for (const child of element.children ?? []) this.add(child, id);
    return id;
  }

  #conditional({ branches }: If, parent: Parent): TemplateNodeId {
    const flow = controlFlow({});
    const id = this.#insert(builtInNode("If", flow), parent);
    flow.conditional_branches = branches.map(({ condition, body }, index) => ({
      branch_kind: index === 0 ? "If" : condition ? "ElseIf" : "Else",
      condition_expression: condition && lowerExpression(this.#lowering, condition),
      child_ids: body.map((child) => this.add(child, id)),
    }));
    flow.condition_expression = flow.conditional_branches[0]!.condition_expression;
    return id;
  }

  #loop({ header, body }: For, parent: Parent): TemplateNodeId {
    const flow = controlFlow({});
    if (header) {
      const { item, index, source, shortenedSource, key } = header;
      flow.repeat_predicate_definition = index
        ? { ElemIdIndexId: [item.text, index.text] }
        : { ElemId: item.text };
      flow.repeat_source_expression = lowerExpression(this.#lowering, shortenedSource ?? source);
      flow.repeat_key_expression = key && lowerExpression(this.#lowering, key);
      if (shortenedSource) {
        const message = `Pax loops over \`${printExpression(shortenedSource)}\` and drops the rest`;
        this.#lowering.report(
          "shortened-loop-source",
          source.span,
          message,
          replacing("write", `self.${printExpression(source)}`),
        );
      }
    }
    const id = this.#insert(builtInNode("Repeat", flow), parent);
    for (const child of body) this.add(child, id);
    return id;
  }

  #router(router: Element, parent: Parent): TemplateNodeId {
    // A router keeps no attribute, but Pax refuses a faulty one all the same.
    if (router.children) lowerAttributes(this.#lowering, router);
    const flow = controlFlow({});
    const id = this.#insert(builtInNode("Router", flow), parent);
    for (const child of router.children ?? []) {
      const tag = child.kind === "element" ? this.#lowering.input.resolveTag(child.name.text) : undefined;
      if (child.kind === "element" && tag?.routeBranch) {
        flow.route_branches.push(
          lowerRoute(this.#lowering, child, tag.routeBranch, this.#element(child, id, true)),
        );
        continue;
      }
      const isUnknown = child.kind === "element" && !tag;
      if (child.kind !== "comment" && !isUnknown) {
        const span = child.kind === "element" ? child.name.span : child.span;
        this.#lowering.report(
          "invalid-route",
          span,
          "a `Router` can hold only routes",
          'put this inside a `<Route path="…">`',
        );
      }
      this.add(child, id);
    }
    return id;
  }
}

function builtInNode(type: BuiltInNode, flow: ControlFlowSettingsDefinition | null): TemplateNodeDefinition {
  return {
    type_id: builtInTypeId(type),
    control_flow_settings: flow,
    settings: null,
    selector_info: { source_location: null, id: null, class_binding: null },
    raw_comment_string: null,
  };
}

function controlFlow(parts: Partial<ControlFlowSettingsDefinition>): ControlFlowSettingsDefinition {
  return {
    condition_expression: null,
    slot_index_expression: null,
    repeat_predicate_definition: null,
    repeat_source_expression: null,
    repeat_key_expression: null,
    conditional_branches: [],
    route_branches: [],
    ...parts,
  };
}
