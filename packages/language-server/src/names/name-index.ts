import type { PaxType } from "@paxc/analysis";
import { entryOf } from "@paxc/rust";
import type { Place } from "../workspace/workspace.ts";

/** These have no declaration: their uses belong together because they are spelt alike and can meet. */
export type LabelKind = "class" | "id" | "event";
export type NameKind = "type" | "property" | "handler" | "variable" | LabelKind;

/** Identifies a declaration, or a label within one component. */
export type Key = string;

export const keyAt = ({ path, span }: Place): Key => `${path}:${span.start}`;
export const labelKey = (kind: LabelKind, owner: Key, name: string): Key => `${kind}:${owner}:${name}`;
/** Stands for a label whose name is computed. */
export const ANY_NAME = "*";

/** One place where a name is written. */
export interface Mention extends Place {
  readonly kind: NameKind;
  readonly text: string;
  /** What it means. A rule that styles two components, for one, means a property of each. */
  readonly keys: readonly Key[];
  readonly isDownloaded: boolean;
  readonly isDeclaration?: boolean;
  /** The type that a declaration in Rust is, or belongs to. */
  readonly owner?: PaxType;
  /** If it has no keys, it may still mean any declaration of its name. */
  readonly isUncertain?: boolean;
}

/** Something that depends on a name and cannot be edited with it. */
export interface Obstacle {
  readonly place: Place;
  /** Follows the place in a sentence. */
  readonly reason: string;
}

/** All that is written of one thing. */
export interface Named {
  readonly kind: NameKind;
  readonly name: string;
  readonly keys: ReadonlySet<Key>;
  readonly declaration: Mention | undefined;
  /** With the declaration, and with the uses of an alias, whose text is not `name`. */
  readonly mentions: readonly Mention[];
  readonly obstacles: readonly Obstacle[];
}

/** The names of a workspace. A library is seen from each crate that uses it, and those views add up. */
export class NameIndex {
  /** The templates that were read. */
  readonly templates: Place[] = [];
  readonly #mentions = new Map<Key, Mention>();
  readonly #links = new Map<Key, Set<Key>>();
  readonly #obstacles = new Map<Key, Obstacle>();

  get mentions(): Mention[] {
    return [...this.#mentions.values()];
  }

  add(mention: Mention): void {
    const earlier = this.#mentions.get(keyAt(mention));
    const keys = [...new Set([...(earlier?.keys ?? []), ...mention.keys])];
    const isUncertain = Boolean(earlier?.isUncertain || mention.isUncertain);
    this.#mentions.set(keyAt(mention), { ...mention, ...earlier, keys, isUncertain });
    if (isLabel(mention.kind)) for (const key of keys) this.link(key, keys[0]!);
  }

  /** Makes two labels one. Linking too many is harmless, as they are then all renamed alike. */
  link(first: Key, second: Key): void {
    entryOf(this.#links, first, () => new Set()).add(second);
    entryOf(this.#links, second, () => new Set()).add(first);
  }

  obstruct(key: Key, obstacle: Obstacle): void {
    if (!this.#obstacles.has(key)) this.#obstacles.set(key, obstacle);
  }

  mentionAt(path: string, offset: number): Mention | undefined {
    return this.mentions.find((it) => it.path === path && it.span.start <= offset && offset <= it.span.end);
  }

  /** What a mention means; of several meanings, the first. */
  namedBy({ kind, text, keys: [first] }: Mention): Named | undefined {
    if (first === undefined) return undefined;
    const keys = new Set([first]);
    for (const key of keys) for (const next of this.#links.get(key) ?? []) keys.add(next);
    const mentions = this.mentions.filter((it) => it.keys.some((key) => keys.has(key)));
    const declaration = mentions.find(({ isDeclaration }) => isDeclaration);
    if (!declaration && !isLabel(kind)) return undefined;
    const computed = isLabel(kind) ? [...keys].map((key) => key.slice(0, -text.length) + ANY_NAME) : [];
    const obstacles = [...keys, ...computed].flatMap((key) => this.#obstacles.get(key) ?? []);
    return {
      kind: declaration?.kind ?? kind,
      name: declaration?.text ?? text,
      keys,
      declaration,
      mentions,
      obstacles,
    };
  }
}

export const isLabel = (kind: NameKind): kind is LabelKind =>
  kind === "class" || kind === "id" || kind === "event";
