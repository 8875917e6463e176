// The generated Rust calls `Component::handler(&mut component, &context, event)`, and expects no result.
import { suggestName, type Span } from "@paxc/diagnostics";
import { type External, type Method, type ResolvedType, type TypeSymbol, type Written } from "@paxc/rust";
import type { Word } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { EVENTS, HANDLER_TYPES } from "@paxc/pax/language";
import { fieldsByName, handlerNames, methodsByName } from "../names.ts";
import { nameOf } from "../types/rust-types.ts";
import { mayHaveUnseenMethod } from "./unseen-methods.ts";
import { isHiddenFromCartridge } from "./visibility.ts";

/** Reports a handler that certainly does not exist. */
export function handlerNamed(name: Word, context: Context): Method | undefined {
  const { owner, project } = context;
  if (owner.isPreview) {
    const hint = "remove it: the gallery logs the events that a preview's components send";
    return void context.report("unknown-handler", name.span, "a preview has no Rust, and so no handlers", {
      hint,
    });
  }
  const method = methodsByName(owner).get(name.text);
  if (method || mayHaveUnseenMethod(name.text, context)) return method;
  const isProperty = fieldsByName(owner).get(name.text)?.name === name.text;
  context.report("unknown-handler", name.span, `\`${owner.name}\` has no method \`${name.text}\``, {
    hint: isProperty
      ? `\`${name.text}\` is a property, and an event needs a method`
      : (suggestName(name.text, handlerNames(owner)) ??
        `add \`pub fn ${name.text}\` to \`impl ${owner.name}\``),
    related: [
      project.note(
        { file: owner.module.file, span: owner.symbol.declaration.span },
        `\`${owner.name}\` is declared here`,
      ),
    ],
  });
  return undefined;
}

export function checkHandler(method: Method, event: string, span: Span, context: Context): void {
  const related = [
    context.project.note(
      { file: method.module.file, span: method.span },
      `\`${method.name}\` is declared here`,
    ),
  ];
  const fault = signatureFault(method, event, context);
  if (fault) {
    context.report("mismatched-handler", span, fault, { hint: signatureHint(method.name, event), related });
  } else if (isHiddenFromCartridge(method.visibility, method.module, context.project)) {
    const hint = "make it `pub`: the generated code that calls it is placed beside `runnable!`";
    context.report("private-handler", span, `the handler \`${method.name}\` is private`, { hint, related });
  }
}

export function signatureHint(name: string, event: string): string {
  const sent = EVENTS.get(event);
  return `\`@${event}\` needs \`fn ${name}(&mut self, ctx: &NodeContext${sent ? `, event: Event<${sent}>` : ""})\``;
}

/** Why rustc would refuse the call. A type that cannot be resolved is assumed to fit. */
export function signatureFault(
  method: Method,
  event: string,
  { project, owner }: Context,
): string | undefined {
  const name = `\`${method.name}\``;
  const resolve = (type: Written) => project.rust.resolve(type, method.module);
  if (method.isAsync) return `${name} is \`async\`, but the engine does not await a handler`;
  if (method.isUnsafe) return `${name} is \`unsafe\`, so it cannot be a handler`;
  if (method.receiver === "self")
    return `${name} takes \`self\` by value, but a handler only borrows its component`;
  const isGeneric = method.generics.some(({ kind }) => kind !== "lifetime");
  if (method.returns && !isGeneric && isSurelyNotUnit(resolve(method.returns))) {
    return `${name} returns \`${method.returns.text}\`, but a handler returns nothing`;
  }

  const sent = EVENTS.get(event);
  const [first] = method.parameters;
  const spellsOutSelf =
    !method.receiver && first && new RegExp(`\\b(?:Self|${owner.name})\\b`).test(first.type.text);
  if (!method.receiver && !spellsOutSelf && method.parameters.length !== (sent ? 3 : 2))
    return `${name} does not take \`&mut self\``;
  const [context, given, ...extra] = method.receiver ? method.parameters : method.parameters.slice(1);
  const sends = `\`@${event}\` sends ${sent ? `\`Event<${sent}>\`` : "no event"}`;
  if (!context) return `${name} does not take a \`&NodeContext\``;
  if (!isGeneric && differs(resolve(context.type), "&NodeContext")) {
    return `${name} takes \`${context.type.text}\` where a handler takes \`&NodeContext\``;
  }
  if (!given) return sent ? `${name} takes no event, but ${sends}` : undefined;
  if (extra.length > 0)
    return `${name} takes ${method.parameters.length} arguments, which is more than \`@${event}\` sends`;
  if (sent && (isGeneric || !differs(resolve(given.type), `Event<${sent}>`))) return undefined;
  return `${name} takes \`${given.type.text}\`, but ${sends}`;
}

/** The type by the last names of its paths, or undefined if some part of it is unresolved. */
function spelling(type: ResolvedType): string | undefined {
  switch (type.kind) {
    case "reference": {
      const inner = spelling(type.to);
      return inner && `&${type.isMutable ? "mut " : ""}${inner}`;
    }
    case "path": {
      const name = nameOf(type);
      const inner = type.arguments.map(spelling);
      if (!isUnderstood(type.target, name) || inner.includes(undefined)) return undefined;
      return inner.length > 0 ? `${name}<${inner.join(", ")}>` : name;
    }
    case "tuple":
      return type.elements.length === 0 ? "()" : "(…)";
    case "array":
      return "[…]";
    case "other":
      return undefined;
  }
}

/** A name from a crate that is not read may be an alias, unless it is one of the engine's or of Rust's own. */
function isUnderstood(target: TypeSymbol | External | undefined, name: string): boolean {
  if (target?.kind === "type" || HANDLER_TYPES.has(name)) return true;
  return target !== undefined && (target.path.length === 1 || /^(?:std|core|alloc)$/.test(target.path[0]!));
}

const differs = (type: ResolvedType, wanted: string) => (spelling(type) ?? wanted) !== wanted;
const isSurelyNotUnit = (type: ResolvedType) =>
  (type.kind === "path" && !!type.target) || differs(type, "()");
