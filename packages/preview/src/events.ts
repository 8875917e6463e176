import {
  type Declarations,
  isComponent,
  type PaxType,
  type PaxTypes,
  type ProjectInput,
} from "@paxc/analysis";
import { cratesOf, type StageEvent } from "@paxc/cartridge";
import { eventsSentIn } from "@paxc/check";
import { CONTROL_EVENTS, CONTROL_VALUES, EVENTS } from "@paxc/pax/language";
import { type Crate, entryOf } from "@paxc/rust";

/** They rise to the root from wherever they begin. */
export const RISING_EVENTS = ["click", ...CONTROL_EVENTS.keys()];

const BINDABLE = /^(?!(?:in|out)$)[a-z_]\w*$/i;

export const handlerOf = (event: string): string => `sent_${event}`;

/** The custom events of a project's components. They follow from its Rust alone. */
export interface Events {
  /** Every event that a preview may log. */
  readonly all: readonly StageEvent[];
  /** By a component's id. */
  readonly sentBy: ReadonlyMap<string, readonly string[]>;
}

const known = new WeakMap<PaxTypes, Events>();

export function eventsOf(input: ProjectInput, declarations: Declarations): Events {
  const { types } = declarations;
  return entryOf(known, types, () => {
    const sentBy = new Map(
      cratesOf(input, types).flatMap((crate) => {
        const scan = () => eventsByComponent(crate, input, declarations);
        const key = crate.checksum && [
          crate.id,
          crate.checksum,
          crate.features.join(),
          JSON.stringify([input.graph.cfg, crate.cfg]),
        ];
        return key ? input.memo.remember("sent-events", key, scan) : scan();
      }),
    );
    const custom = [...new Set([...sentBy.values()].flat())].sort();
    return { sentBy, all: [...RISING_EVENTS, ...custom].map(stageEvent) };
  });
}

function stageEvent(name: string): StageEvent {
  const field = CONTROL_VALUES.get(name);
  return { name, handler: handlerOf(name), value: field ? { type: EVENTS.get(name)!, field } : undefined };
}

/** A component sends what its own files do, and may hand its context to a file that belongs to no component. */
function eventsByComponent(
  crate: Crate,
  { sources }: ProjectInput,
  { symbols, types }: Declarations,
): [id: string, events: string[]][] {
  const files = new Set(symbols.crate(crate.id).modules.map(({ file }) => file));
  const sent = new Map([...files].map((file) => [file, customEventsIn(sources.read(file) ?? "")]));
  const components = types.inCrate(crate.id).filter(isComponent);
  const filesOf = ({ module, methods }: PaxType) =>
    new Set([module, ...methods.map((it) => it.module)].map(({ file }) => file));
  for (const type of components) for (const file of filesOf(type)) files.delete(file);
  const shared = [...files].flatMap((file) => sent.get(file)!);
  return components.map((type) => {
    const own = [...filesOf(type)].flatMap((file) => sent.get(file) ?? []);
    return [type.typeId._type_id, [...new Set(type.methods.length > 0 ? [...own, ...shared] : [])].sort()];
  });
}

function customEventsIn(rust: string): string[] {
  return eventsSentIn(rust).filter(
    (name): name is string => !!name && BINDABLE.test(name) && !EVENTS.has(name),
  );
}
