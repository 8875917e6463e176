import type { ComponentDefinition } from "@paxc/pax";
import type { Method } from "@paxc/rust";

const CONTEXT = /^&\s*(?:'_\s+)?(?:\w*\s*::\s*)*NodeContext\b/;
const EVENT = /^(?:\w*\s*::\s*)*Event\s*<[^&']*$/;

/**
 * Whether a method's signature is one that rustc is sure to accept for a handler. A debug build binds
 * all of these, so that a template can start using one without cargo.
 */
export function isPlainlyHandler(method: Method): boolean {
  const [context, event, ...others] = method.parameters.map(({ type }) => type.text);
  return (
    (method.receiver === "&mut self" || method.receiver === "&self") &&
    CONTEXT.test(context ?? "") &&
    (event === undefined || EVENT.test(event)) &&
    others.length === 0 &&
    method.generics.length === 0 &&
    !method.returns &&
    !method.isAsync &&
    !method.isUnsafe
  );
}

/** The handlers that a component's settings and template name. */
export function handlersNamedBy({ settings, template }: ComponentDefinition): string[] {
  const names: string[] = [];
  for (const element of settings ?? []) {
    if ("Handler" in element) names.push(...element.Handler[1].map((token) => token.token_value));
  }
  for (const node of Object.values(template?.nodes ?? {})) {
    for (const element of node.settings ?? []) {
      if (!("Setting" in element)) continue;
      const [, value] = element.Setting;
      if (value !== "Undefined" && "EventBindingTarget" in value) names.push(value.EventBindingTarget.name);
    }
  }
  return [...new Set(names.map((name) => name.replace(/^(?:self|this)\./, "")))];
}
