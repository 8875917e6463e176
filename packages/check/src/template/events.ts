import type { PaxType } from "@paxc/analysis";
import { didYouMean, meaning, NameIndex, type Hint, type Span } from "@paxc/diagnostics";
import { STD_CRATE } from "@paxc/pax";
import { CONTROL_EVENTS, EVENTS } from "@paxc/pax/language";
import { perObject, type Crate } from "@paxc/rust";
import type { EventBinding } from "@paxc/syntax";
import { checkHandler, handlerNamed } from "../components/handlers.ts";
import { rustTextOf } from "../components/rust-text.ts";
import { eventsSentIn } from "../components/sent-events.ts";
import type { Context } from "../context.ts";
import { MOST_LISTED, NO_NAMES } from "../names.ts";
import { append, type ProjectContext } from "../project.ts";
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
      eventHint(name.text, NO_NAMES) ?? "a custom event is bound in the tag of the component that sends it";
    return context.report("unknown-event", span, `there is no event \`@${name.text}\``, { hint });
  }
  const sent = placed?.type && !isBuiltIn ? customEventsOf(placed.type, context) : undefined;
  if (sent && !sent.has(name.text)) {
    const hint = eventHint(name.text, sent, placed!.type!.name) ?? ownEventsHint(sent);
    // Pax takes any name for a custom event, which only rustc objects to, and only if the handler wants an event.
    const code = method?.receiver && method.parameters.length > 1 ? "unknown-event" : "unsent-event";
    return context.report(code, span, `\`${placed!.type!.name}\` has no event \`@${name.text}\``, { hint });
  }
  if (placed) checkSender(name.text, span, placed, context);
  if (method) checkHandler(method, name.text, handler.name.span, context);
}

function ownEventsHint({ names }: NameIndex): Hint | undefined {
  if (names.length === 0 || names.length > MOST_LISTED) return undefined;
  return `its own events are ${listed(names.map((event) => `@${event}`))}`;
}

const choicesBeside = perObject((custom: NameIndex) => {
  const all = new NameIndex([...custom.names, ...EVENTS.keys()]);
  const byEnding = new Map<string, string[]>();
  for (const event of all.names) {
    for (const { index } of event.matchAll(/_/g)) append(byEnding, event.slice(index + 1), event);
  }
  return { all, byEnding };
});

function eventHint(name: string, custom: NameIndex, tag?: string): Hint | undefined {
  const { all, byEnding } = choicesBeside(custom);
  const bare = name.replace(/^on_?/, "");
  const nearest = all.has(bare) ? bare : (all.nearest(name) ?? all.nearest(bare));
  if (nearest) return meaning(`@${nearest}`);
  const ending = byEnding.get(bare)?.slice(0, MOST_LISTED) ?? [];
  const own = ending.filter((event) => CONTROL_EVENTS.get(event) === tag);
  const longer = (tag && own.length > 0 ? own : ending).map((event) => `@${event}`);
  return longer.length > 0 ? meaning(longer) : didYouMean(name, ["in", "out"]);
}

/** The custom events that a component may send. Undefined if Rust computes their names. */
function customEventsOf(type: PaxType, { project, owner }: Context): NameIndex | undefined {
  // A function of any crate in the project may be handed the component's context.
  return type.role.kind === "primitive" ? NO_NAMES : sentBy(project)(type.crate)(owner.crate);
}

const sentBy = perObject((project: ProjectContext) =>
  perObject((first: Crate) =>
    perObject((second: Crate) => {
      const names = [...new Set([first, second])].flatMap((crate) =>
        eventsSentIn(rustTextOf(crate, project)),
      );
      return names.every((name) => name !== undefined) ? new NameIndex(new Set(names)) : undefined;
    }),
  ),
);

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
