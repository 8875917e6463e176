import type { Waiting } from "@paxc/system";
import type { EntryKind } from "./entry-index.ts";

export interface EntryRequest extends Waiting {
  readonly kind: EntryKind;
  /** A digest of all that the entry depends on, fit for a file name. */
  readonly name: string;
  /** For people, as in "engine 0.39.1, web, debug". */
  readonly description: string;
  /** Whether it may come from a remote cache, and go to one. */
  readonly travels: boolean;
  /** The project's folder, from which Turborepo's settings are found. The working folder by default. */
  readonly directory?: string;
  readonly onStatus?: (message: string) => void;
  /** Told when the remote cache fails. Without it, `onStatus` is. */
  readonly onWarning?: (message: string) => void;
}
