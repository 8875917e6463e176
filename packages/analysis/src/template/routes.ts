import type { Span } from "@paxc/diagnostics";
import type {
  ControlFlowRouteBranchDefinition,
  RouteBranchDescriptor,
  RouteMetadataDefinition,
  TemplateNodeId,
} from "@paxc/pax";
import type { Element, Setting, Value } from "@paxc/syntax";
import type { Lowering } from "./lowering.ts";

const REQUIRED_FIELDS = ["title", "description", "index"];
const FIELDS = [...REQUIRED_FIELDS, "social_image", "social_image_alt"];

export function lowerRoute(
  lowering: Lowering,
  element: Element,
  descriptor: RouteBranchDescriptor,
  nodeId: TemplateNodeId,
): ControlFlowRouteBranchDefinition {
  const { path_property: pathName, default_property: defaultName, modal } = descriptor;
  const route: ControlFlowRouteBranchDefinition = {
    path: null,
    default: false,
    modal,
    child_ids: [nodeId],
    metadata: null,
  };
  const before = lowering.diagnostics.length;
  const refuse = (span: Span, message: string): void => lowering.report("invalid-route", span, message);

  for (const attribute of element.attributes) {
    const { name } = attribute;
    const value = attribute.kind === "property" ? attribute.value : null;
    const span = (value ?? attribute).span;
    if (name.text === pathName) {
      if (value?.kind === "string" && value.text) route.path = value.text;
      else refuse(span, `a route's \`${pathName}\` is a string that is not empty, without braces`);
    } else if (name.text === defaultName) {
      if (value?.kind === "boolean") route.default = value.value;
      else refuse(span, `a route's \`${defaultName}\` is \`true\` or \`false\`, without braces`);
    } else if (name.text === "metadata") {
      if (route.metadata) refuse(name.span, "`metadata` is given twice");
      route.metadata = lowerMetadata(lowering, value, span);
    }
  }

  if (lowering.diagnostics.length > before) return route;
  const { span } = element.name;
  if (route.default && route.path !== null)
    refuse(span, `a default route cannot also have a \`${pathName}\``);
  if (!route.default && route.path === null)
    refuse(span, `a route needs a \`${pathName}\`, or \`${defaultName}=true\``);
  if (route.default && route.metadata?.index)
    refuse(span, "a default route has no address, so its metadata cannot say `index: true`");
  return route;
}

function lowerMetadata(lowering: Lowering, object: Value | null, span: Span): RouteMetadataDefinition | null {
  const refuse = (at: Span, message: string, hint?: string): void =>
    lowering.report("invalid-route", at, message, hint);
  if (object?.kind !== "object" || object.type?.text !== "RouteMetadata") {
    refuse(span, "a route's metadata is written `RouteMetadata { … }`, with no braces around it");
    return null;
  }
  const fields = new Map<string, Setting>();
  for (const field of object.entries.filter((entry) => entry.kind === "setting")) {
    const { name, value } = field;
    if (!FIELDS.includes(name.text))
      refuse(
        name.span,
        `\`RouteMetadata\` has no field \`${name.text}\``,
        `its fields are \`${FIELDS.join("`, `")}\``,
      );
    else if (fields.has(name.text)) refuse(name.span, `\`${name.text}\` is given twice`);
    else if (name.text === "index" && value.kind !== "boolean")
      refuse(value.span, "`index` is `true` or `false`, without braces");
    else if (name.text !== "index" && !(value.kind === "string" && value.text.trim()))
      refuse(value.span, `\`${name.text}\` is a string that is not blank, without braces`);
    fields.set(name.text, field);
  }
  const hasImage = fields.has("social_image") || fields.has("social_image_alt");
  for (const name of hasImage ? FIELDS : REQUIRED_FIELDS) {
    if (!fields.has(name)) refuse(object.type.span, `this \`RouteMetadata\` needs \`${name}\``);
  }
  const text = (name: string): string | null => {
    const value = fields.get(name)?.value;
    return value?.kind === "string" ? value.text.replaceAll("\r\n", "\n") : null;
  };
  const index = fields.get("index")?.value;
  return {
    title: text("title") ?? "",
    description: text("description") ?? "",
    index: index?.kind === "boolean" && index.value,
    social_image: text("social_image"),
    social_image_alt: text("social_image_alt"),
  };
}
