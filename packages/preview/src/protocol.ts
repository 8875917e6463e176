// What the compiler, the gallery's page and its frames say to each other. Browsers import this, so it imports nothing.

/** Beside the gallery's page. It holds the {@link Catalogue}. */
export const CATALOGUE_FILE = "gallery.json";
/** Beside the gallery's page. Its own page runs one preview, as its {@link FrameHost} asks. */
export const FRAME_FOLDER = "frame/";

export interface Catalogue {
  /** The package's name. */
  readonly crate: string;
  /** Sorted by name. There are none if the crate has no public component and no preview. */
  readonly entries: readonly Entry[];
  /** The file that holds the templates, from {@link FRAME_FOLDER}. */
  readonly templates: string;
}

/** One thing that the gallery can show. */
export interface Entry {
  /** Unique: a component's name, or a file's path under `previews/` without `.pax`, such as `forms/login`. */
  readonly name: string;
  /** A component shown alone, or a file under `previews/`. */
  readonly kind: "component" | "example";
  /** A component's doc comment, or the comments that open a file. It may be empty. */
  readonly docs: string;
  /** The template. A primitive has none. */
  readonly source?: { readonly file: string; readonly text: string } | undefined;
  /** The names of the components among the entries that its template uses. */
  readonly uses: readonly string[];
  /** An example has none. */
  readonly controls: readonly Control[];
  /** The custom events that a component may send. */
  readonly events: readonly string[];
  /** Why it cannot be shown, as plain text with source lines. It can be shown if there are none. */
  readonly errors: readonly string[];
}

/** Sets one property. Its value is always text, in the form that is given for its kind. */
export type Control = {
  readonly name: string;
  /** As Rust spells it. */
  readonly type: string;
  readonly docs: string;
  /** It is the component's `width` or `height` in the frame, and not a field. */
  readonly isLayout: boolean;
  /** What the gallery gives the property until the user does. Without one, the component's own default holds. */
  readonly sample?: string | undefined;
} & (
  | { readonly kind: "text" } // any text, taken as it is
  | { readonly kind: "number"; readonly isWhole: boolean; readonly isSigned: boolean } // decimal
  | { readonly kind: "switch" } // `true` or `false`
  | { readonly kind: "color" } // `#rrggbb` or `#rrggbbaa`
  | { readonly kind: "enum"; readonly enum: string; readonly variants: readonly string[] } // a variant's name
  | { readonly kind: "expression" } // what would stand between `{` and `}` in a template
);

/** By control. One that the user has left alone is absent. */
export type Values = Readonly<Record<string, string>>;

export interface SentEvent {
  /** As a template binds it, without the `@`. */
  readonly name: string;
  /** What a textbox, checkbox or slider has changed to. */
  readonly value?: string | undefined;
}

/** A frame's page finds this as `paxcPreview` on its `<iframe>` element, or else on its own window. */
export interface FrameHost {
  /** An {@link Entry}'s name. */
  readonly name: string;
  /** Asked each time that the frame loads, which it may do by itself. */
  values(): Values;
  /** Called after each load, once the preview has started. */
  onStarted?(frame: Frame): void;
  onEvent?(event: SentEvent): void;
  /** The engine could not use a value, or an expression has failed. The preview goes on. */
  onWarning?(message: string): void;
  /** By control, why its value cannot be read. Such a value is left out. Called for each new set of values. */
  onInvalid?(faults: Readonly<Record<string, string>>): void;
  /** The preview has panicked, or could not start. Only loading the frame again revives it. */
  onFailure?(message: string): void;
}

/** A running preview. */
export interface Frame {
  /** Takes the host's present values. The component keeps its state where it can, and the frame may load again. */
  update(): Promise<void>;
  /** What the component's properties hold now, for those whose control can show that. */
  current(): Values;
}
