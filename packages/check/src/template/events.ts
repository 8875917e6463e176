import type { PaxType } from "@paxc/analysis";
import { didYouMean, meaning, nearestName, type Hint, type Span } from "@paxc/diagnostics";
import { STD_CRATE } from "@paxc/pax";
import { CONTROL_EVENTS, EVENTS } from "@paxc/pax/language";
import type { EventBinding } from "@paxc/syntax";
import { checkHandler, handlerNamed } from "../components/handlers.ts";
import { rustTextOf } from "../components/rust-text.ts";
import { eventsSentIn } from "../components/sent-events.ts";
import type { Context } from "../context.ts";
import { listed } from "../types/describe.ts";
import type { Placed } from "./selectors.ts";

/** `placed` is undefined for a binding in `@settings`. */
export function checkEvent(
  { name, handler }: EventBinding,
  placed: Placed | undefined,
  context: Context,
): void {
  const span = context.withSigil(name.span, "@");
  context.handlers.add(handler.name.text);
  const method = handlerNamed(handler.name, context);
  const isBuiltIn = EVENTS.has(name.text);
  if (!isBuiltIn && !placed) {
    const hint =
      eventHint(name.text, []) ?? "a custom event is bound in the tag of the component that sends it";
    return context.report("unknown-event", span, `there is no event \`@${name.text}\``, { hint });
  }
  const sent = placed?.type && !isBuiltIn ? customEventsOf(placed.type, context) : undefined;
  if (sent && !sent.includes(name.text)) {
    const hint =
      eventHint(name.text, sent, placed!.type!.name) ??
      (sent[0] && `its own events are ${listed(sent.map((event) => `@${event}`))}`);
    // Pax takes any name for a custom event, which only rustc objects to, and only if the handler wants an event.
    const code = method?.receiver && method.parameters.length > 1 ? "unknown-event" : "unsent-event";
    return context.report(code, span, `\`${placed!.type!.name}\` has no event \`@${name.text}\``, { hint });
  }
  if (placed) checkSender(name.text, span, placed, context);
  if (method) checkHandler(method, name.text, handler.name.span, context);
}

function eventHint(name: string, custom: readonly string[], tag?: string): Hint | undefined {
  const names = [...custom, ...EVENTS.keys()];
  const bare = name.replace(/^on_?/, "");
  const nearest = names.includes(bare) ? bare : (nearestName(name, names) ?? nearestName(bare, names));
  if (nearest) return meaning(`@${nearest}`);
  const ending = names.filter((event) => event.endsWith(`_${bare}`));
  const own = ending.filter((event) => CONTROL_EVENTS.get(event) === tag);
  const longer = (tag && own.length > 0 ? own : ending).map((event) => `@${event}`);
  return longer.length > 0 ? meaning(longer) : didYouMean(name, ["in", "out"]);
}

/** The custom events that a component may send. Undefined if Rust computes their names. */
function customEventsOf(type: PaxType, context: Context): string[] | undefined {
  if (type.role.kind === "primitive") return [];
  const events = new Set<string>();
  // A function of any crate in the project may be handed the component's context.
  for (const crate of new Set([type.crate, context.owner.crate])) {
    for (const name of eventsSentIn(rustTextOf(crate, context.project))) {
      if (name === undefined) return undefined;
      events.add(name);
    }
  }
  return [...events];
}

/** A control's event rises from the control, so it never reaches a leaf of another kind. */
function checkSender(event: string, span: Span, { element, type }: Placed, context: Context): void {
  const sender = CONTROL_EVENTS.get(event);
  const isLeaf =
    type?.role.kind === "primitive" && type.crate.libName === STD_CRATE && !element.children?.length;
  if (!sender || !isLeaf || type.name === sender || !context.isWhole) return;
  const own = [...CONTROL_EVENTS].flatMap(([name, control]) => (control === type.name ? [`@${name}`] : []));
  context.report(
    "unsent-event",
    span,
    `\`${type.name}\` never sends \`@${event}\`, which comes from a \`${sender}\``,
    {
      hint: own[0] ? meaning(own) : event === "button_click" ? meaning("@click") : undefined,
    },
  );
}
