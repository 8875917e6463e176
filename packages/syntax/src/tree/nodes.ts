import type { Span } from "@paxc/diagnostics";
import type { Branch, EventBinding, SettingsBlock, TimelineBlock, TransitionTimeline } from "./blocks.ts";
import type { Expression } from "./expressions.ts";
import type { Comment, Reference, Syntax, Value, Word } from "./values.ts";

/** A component's whole template. After a syntax error it holds the parts that could be read. */
export interface Template extends Syntax<"template"> {
  readonly items: readonly TemplateItem[];
}

export type TemplateItem = TemplateNode | SettingsBlock | TimelineBlock;

export type TemplateNode = Element | If | For | Slot | Comment;

export interface Element extends Syntax<"element"> {
  readonly name: Word;
  readonly attributes: readonly Attribute[];
  readonly openingTag: Span;
  /** Null when the tag closes itself. */
  readonly children: readonly TemplateNode[] | null;
  readonly closingName: Word | null;
}

export type Attribute = Property | TwoWayBinding | EventBinding | Transition;

/** `name=value`, which includes `id` and `class`. */
export interface Property extends Syntax<"property"> {
  readonly name: Word;
  readonly value: Value;
}

/** `name=bind:target` */
export interface TwoWayBinding extends Syntax<"bind"> {
  readonly name: Word;
  readonly target: Reference;
}

/** `@in=…` or `@out=…` */
export interface Transition extends Syntax<"transition"> {
  readonly name: Word<"in" | "out">;
  readonly timeline: Reference | TransitionTimeline;
}

export interface If extends Syntax<"if"> {
  readonly branches: readonly Branch<TemplateNode>[];
}

export interface For extends Syntax<"for"> {
  /** Null where it could not be read. */
  readonly header: ForHeader | null;
  readonly body: readonly TemplateNode[];
}

export interface ForHeader extends Syntax<"for-header"> {
  readonly item: Word;
  readonly index: Word | null;
  readonly source: Expression;
  /** What Pax loops over when it stops short of the source's end: `rows[0]` for `rows[0].cells`. */
  readonly shortenedSource: Expression | null;
  readonly key: Expression | null;
}

export interface Slot extends Syntax<"slot"> {
  readonly index: Expression | null;
}
