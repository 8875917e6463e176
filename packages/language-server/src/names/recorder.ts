import type { ComponentSource } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import type { Word } from "@paxc/syntax";
import type { CrateView } from "./crate-view.ts";
import type { Key, Mention, NameIndex, NameKind } from "./name-index.ts";

/** Enters the names of one template in the index. */
export class Recorder {
  readonly view: CrateView;
  readonly index: NameIndex;
  readonly component: ComponentSource;

  constructor(view: CrateView, index: NameIndex, component: ComponentSource) {
    this.view = view;
    this.index = index;
    this.component = component;
  }

  add(
    kind: NameKind,
    { text, span }: Word,
    keys: readonly Key[],
    more: Pick<Mention, "isUncertain" | "isDeclaration"> = {},
  ): void {
    const { source, type } = this.component;
    const place = this.view.placeOf({ file: source.path, span });
    this.index.add({ ...place, kind, text, keys, isDownloaded: Boolean(type.crate.checksum), ...more });
  }

  obstruct(key: Key, span: Span, reason: string): void {
    this.index.obstruct(key, {
      place: this.view.placeOf({ file: this.component.source.path, span }),
      reason,
    });
  }
}
