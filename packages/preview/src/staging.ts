// Puts each preview and component in a frame: inside the crate's wrapper, with its events bound to the log.
import { type PaxType, previewTypeId } from "@paxc/analysis";
import { type ComponentDefinition, tokenOf, type TypeId, type ValueDefinition } from "@paxc/pax";
import { emptyPreview, type NewElement, SUBJECT_ID } from "./definitions.ts";
import { withElement, withSettings, withSubjectSettings } from "./definitions.ts";
import { type Events, handlerOf, RISING_EVENTS } from "./events.ts";
import type { Control } from "./protocol.ts";
import { type Theme, themeOf, withTheme } from "./theme.ts";
import { readValue } from "./values.ts";

const HALF: ValueDefinition = { LiteralValue: { Percent: { I64: 50 } } };

/** Each frame's page gives this root one child, its frame. No edit can then change the root. */
export const STAGE: ComponentDefinition = {
  ...emptyPreview(),
  is_main_component: true,
  settings: RISING_EVENTS.map((event) => ({ Handler: [tokenOf(event), [tokenOf(handlerOf(event))]] })),
};

export class Staging {
  /** Changes with all that is added here, but for what follows from the Rust. */
  readonly key: string;
  readonly #events: Events;
  readonly #surround: TypeId | undefined;
  readonly #theme: Theme | undefined;

  constructor(events: Events, wrapper: ComponentDefinition | undefined) {
    const hasSlot = Object.values(wrapper?.template?.nodes ?? {}).some(
      ({ type_id }) => type_id.pax_type === "Slot",
    );
    this.#events = events;
    this.#surround = hasSlot ? wrapper!.type_id : undefined;
    this.#theme = wrapper && themeOf(wrapper);
    this.key = JSON.stringify([hasSlot, this.#theme]);
  }

  /** The frame of a component that is shown alone. */
  frameOfComponent(name: string, { typeId }: PaxType, controls: readonly Control[]): ComponentDefinition {
    const frame = this.#frame(name, { type: typeId, id: SUBJECT_ID, settings: { x: HALF, y: HALF } });
    const samples = controls.flatMap((control) => {
      const reading = control.sample === undefined ? undefined : readValue(control, control.sample);
      return reading && "value" in reading ? [[control.name, reading.value] as const] : [];
    });
    return this.preview(withSubjectSettings(frame, samples));
  }

  frameOfExample(name: string, { typeId }: PaxType): ComponentDefinition {
    return this.#frame(name, { type: typeId });
  }

  preview(definition: ComponentDefinition): ComponentDefinition {
    const logged = this.logged(definition);
    return this.#theme ? withTheme(logged, this.#theme) : logged;
  }

  /** A custom event goes only to the template that holds its sender. */
  logged(definition: ComponentDefinition): ComponentDefinition {
    return withSettings(definition, ({ type_id }) =>
      (this.#events.sentBy.get(type_id._type_id) ?? []).map((event) => [
        event,
        { EventBindingTarget: { name: handlerOf(event) } },
      ]),
    );
  }

  #frame(name: string, content: NewElement): ComponentDefinition {
    const element = this.#surround ? { type: this.#surround, children: [content] } : content;
    return withElement(emptyPreview(previewTypeId(`#${name.replaceAll("::", ".")}`)), element);
  }
}
