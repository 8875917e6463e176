export interface LogEntry {
  /** Counts from 1. */
  readonly seq: number;
  readonly level: string;
  readonly message: string;
  readonly timestamp_ms: number;
}

export interface LogPage {
  readonly entries: readonly LogEntry[];
  readonly next_seq: number;
  readonly oldest_seq: number | null;
}

const ENTRIES_KEPT = 2000;

/** What the app's pages have printed lately, for `paxc dev logs`. */
export class LogBook {
  readonly #entries: LogEntry[] = [];
  #next = 1;

  add(level: string, message: string): void {
    this.#entries.push({ seq: this.#next++, level, message, timestamp_ms: Date.now() });
    if (this.#entries.length > ENTRIES_KEPT) this.#entries.shift();
  }

  /** The newest entries, at most `limit` of them, of those after `since`. */
  read(since: number, limit: number): LogPage {
    const entries = this.#entries.filter(({ seq }) => seq > since).slice(-limit);
    return { entries, next_seq: this.#next, oldest_seq: this.#entries[0]?.seq ?? null };
  }
}
