import type { CursorContext } from "../cursor.ts";
import type { Snapshot } from "../projects.ts";
import type { TemplateSymbol } from "../symbols.ts";
import type { TemplateText } from "../templates.ts";

/** Where completion was asked for. */
export interface Site {
  readonly snapshot: Snapshot;
  readonly template: TemplateText;
  /** In the file. */
  readonly offset: number;
  readonly cursor: CursorContext;
}

export interface Candidate extends TemplateSymbol {
  /** What is inserted, where that is not the name. */
  readonly text?: string;
  /** The user has more to write after it, so its string is left open. */
  readonly isPartial?: boolean;
}
