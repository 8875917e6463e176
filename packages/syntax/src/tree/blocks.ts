import type { Expression } from "./expressions.ts";
import type {
  Comment,
  NumberLiteral,
  ObjectLiteral,
  Reference,
  Setting,
  Syntax,
  Value,
  Word,
} from "./values.ts";

/** One arm of an `if`. The condition is null for `else`, and where it could not be read. */
export interface Branch<Item> extends Syntax<"branch"> {
  readonly condition: Expression | null;
  readonly body: readonly Item[];
}

export interface SettingsBlock extends Syntax<"settings"> {
  readonly entries: readonly SettingsEntry[];
}

export type SettingsEntry = EventBinding | Rule | SettingsIf | Comment;

/** `@click=self.go` in a tag, `@mount: start` in settings. The event's name is without its `@`. */
export interface EventBinding extends Syntax<"event"> {
  readonly name: Word;
  readonly handler: Reference;
}

/** `.name` or `#name` */
export interface Selector extends Syntax<"selector"> {
  readonly sigil: "." | "#";
  readonly name: Word;
}

export interface Rule extends Syntax<"rule"> {
  readonly selector: Selector;
  readonly body: ObjectLiteral;
}

export interface SettingsIf extends Syntax<"settings-if"> {
  readonly branches: readonly Branch<SettingsEntry>[];
}

export interface TimelineBlock extends Syntax<"timeline"> {
  readonly name: Word | null;
  readonly entries: readonly (Setting | TimelineTarget | Comment)[];
}

export interface TimelineTarget extends Syntax<"target"> {
  readonly target: Selector | (Syntax<"self"> & { readonly text: string });
  readonly entries: readonly (Track | Comment)[];
}

export type TrackEntry = Setting | Keyframe | Comment;

/** `property: { keyframes }` */
export interface Track extends Syntax<"track"> {
  readonly name: Word;
  readonly entries: readonly TrackEntry[];
}

/** `marker: value, Easing`. A marker without a unit is a frame. */
export interface Keyframe extends Syntax<"keyframe"> {
  readonly marker: NumberLiteral;
  readonly value: Value;
  readonly easing: Word | null;
}

/** `@timeline { keyframes }` as a property's value. */
export interface InlineTimeline extends Syntax<"inline-timeline"> {
  readonly entries: readonly TrackEntry[];
}

/** `@timeline { tracks }` as the value of `@in` or `@out`. */
export interface TransitionTimeline extends Syntax<"transition-timeline"> {
  readonly entries: readonly (Setting | Track | Comment)[];
}

export interface Gradient extends Syntax<"gradient"> {
  readonly entries: readonly (GradientShape | GradientStop | Comment)[];
}

export interface GradientShape extends Syntax<"shape"> {
  readonly name: Word<"linear" | "radial" | "mesh">;
  readonly entries: readonly (Setting | Comment)[];
}

export interface GradientStop extends Syntax<"stop"> {
  readonly position: NumberLiteral;
  readonly color: Value;
}
