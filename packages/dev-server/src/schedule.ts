import type { Change } from "@paxc/system";

/** Long enough to gather the events of one write. */
const SETTLING_MS = 2;
/** How long an empty or missing file is taken for a save that is not finished. */
const SAVING_MS = 150;
/** However many files keep changing, an edit waits no longer than this. */
const LONGEST_MS = 500;
/** How long a file that no build has read may wait to be looked at. */
const DOUBTFUL_MS = 1000;

/** Decides when to build: as soon as the files are whole, and never twice at once. */
export class Schedule {
  readonly #halfSaved = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #doubtful: NodeJS.Timeout | undefined;
  #firstNoted = 0;
  #hasNews = false;
  #isDue = false;
  #wake: (() => void) | undefined;

  /** Whether an input has changed since `next` last resolved. */
  get hasNews(): boolean {
    return this.#hasNews;
  }

  note({ path, mayBeHalfSaved }: Pick<Change, "path" | "mayBeHalfSaved">): void {
    if (mayBeHalfSaved) this.#halfSaved.add(path);
    else this.#halfSaved.delete(path);
    if (!this.#hasNews) this.#firstNoted = performance.now();
    const left = this.#firstNoted + LONGEST_MS - performance.now();
    this.#hasNews = true;
    // A save that has only just begun gets its time, even where a long build has used up that of the edits before it.
    if (left <= 0 && !(this.#isDue && mayBeHalfSaved)) return void (this.#timer ?? this.release());
    if (left <= 0) this.#firstNoted = performance.now();
    this.#isDue = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.release(), this.#halfSaved.size > 0 ? SAVING_MS : SETTLING_MS);
  }

  /** A file has come or gone that is most likely no input. It delays no edit, and hides no error. */
  noteDoubtful(): void {
    this.#doubtful ??= setTimeout(() => this.#timer ?? this.release(), DOUBTFUL_MS).unref();
  }

  /** Lets `next` resolve now. */
  release(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#halfSaved.clear();
    this.#isDue = true;
    this.#wake?.();
  }

  async next(): Promise<void> {
    while (!this.#isDue) await new Promise<void>((resolve) => (this.#wake = resolve));
    clearTimeout(this.#doubtful);
    this.#doubtful = undefined;
    this.#isDue = this.#hasNews = false;
  }
}
