import { meaning, nearestName } from "@paxc/diagnostics";
import type { Method } from "@paxc/rust";
import type { Context } from "../context.ts";
import { LIFECYCLE_EVENTS } from "@paxc/pax/language";
import { signatureFault, signatureHint } from "./handlers.ts";
import { rustTextOf } from "./rust-text.ts";

/** `on_mount` and its kin are bound by their names alone, but only if they are public and beside their struct. */
export function checkLifecycleMethods(context: Context): void {
  const { project, owner, component } = context;
  const settings = component.tree.items.flatMap((item) => (item.kind === "settings" ? item.entries : []));
  for (const event of LIFECYCLE_EVENTS) {
    if (!context.isWhole || settings.some((entry) => entry.kind === "event" && entry.name.text === event))
      continue;
    const [prefixed, bare] = [`on_${event}`, event].map((name) =>
      owner.methods.find((method) => method.name === name),
    );
    const bound = [prefixed, bare].find((method) => method && !obstacleTo(method, context));
    const method = bound ?? prefixed;
    if (!method) continue;
    const place = () => project.placeOf({ file: method.module.file, span: method.span });
    if (bound) {
      const fault = signatureFault(bound, event, context);
      if (fault)
        project.report("mismatched-handler", place(), fault, { hint: signatureHint(bound.name, event) });
    } else if (!context.handlers.has(method.name) && !isCalled(method, context)) {
      project.report(
        "unbound-lifecycle-method",
        place(),
        `\`${method.name}\` is never called, because ${obstacleTo(method, context)}`,
        {
          hint: `fix that, or bind it in the template: \`@settings { @${event}: ${method.name} }\``,
        },
      );
    }
  }
}

/** Reports `on_mounted`: a method that has the form of one of those and nearly its name, and that nothing calls. */
export function checkLifecycleNames(context: Context): void {
  const { project, owner, component } = context;
  if (!context.isWhole) return;
  const settings = component.tree.items.flatMap((item) => (item.kind === "settings" ? item.entries : []));
  for (const method of owner.methods) {
    if (context.handlers.has(method.name) || !takesContextAlone(method)) continue;
    const event = eventMeantBy(method.name);
    if (!event || owner.methods.some(({ name }) => name === event || name === `on_${event}`)) continue;
    if (
      settings.some((entry) => entry.kind === "event" && entry.name.text === event) ||
      isCalled(method, context)
    )
      continue;
    const place = project.placeOf({ file: method.module.file, span: method.span });
    const message = `\`${method.name}\` is never called, because no event has that name`;
    project.report("misnamed-lifecycle-method", place, message, { hint: meaning(`on_${event}`) });
  }
}

function eventMeantBy(name: string): string | undefined {
  const word = name.replace(/^(?:component_)?(?:on|did|will)_?/, "");
  if (LIFECYCLE_EVENTS.includes(word)) return word;
  const stem = word.replace(/(?:ed|ing)$/, "");
  // `count` and `pick` are words of their own.
  const alike = LIFECYCLE_EVENTS.filter((event) => event[0] === word[0]);
  return alike.includes(stem) ? stem : nearestName(stem, alike);
}

function takesContextAlone({ receiver, parameters }: Method): boolean {
  return !!receiver && parameters.length === 1 && /^&.*\bNodeContext$/.test(parameters[0]!.type.text);
}

function obstacleTo(method: Method, { owner }: Context): string | undefined {
  const { visibility, module } = method;
  if (!takesContextAlone(method)) return "it does not take `(&mut self, &NodeContext)`";
  if (visibility !== "public") return "it is not `pub`";
  return module.file === owner.module.file ? undefined : `it is not in the same file as \`${owner.name}\``;
}

function isCalled({ name }: Method, { project, owner }: Context): boolean {
  return new RegExp(`(?:\\.|::)${name}\\b`).test(rustTextOf(owner.crate, project));
}
