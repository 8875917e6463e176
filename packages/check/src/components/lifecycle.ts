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

function obstacleTo(
  { visibility, module, receiver, parameters }: Method,
  { owner }: Context,
): string | undefined {
  if (!receiver || parameters.length !== 1 || !/^&.*\bNodeContext$/.test(parameters[0]!.type.text)) {
    return "it does not take `(&mut self, &NodeContext)`";
  }
  if (visibility !== "public") return "it is not `pub`";
  return module.file === owner.module.file ? undefined : `it is not in the same file as \`${owner.name}\``;
}

function isCalled({ name }: Method, { project, owner }: Context): boolean {
  return new RegExp(`(?:\\.|::)${name}\\b`).test(rustTextOf(owner.crate, project));
}
