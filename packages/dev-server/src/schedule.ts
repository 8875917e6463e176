import type { Change } from "@paxc/system";

/** Long enough to gather the events of one write. */
const SETTLING_MS = 2;
/** How long an empty or missing file is taken for a save that is not finished. */
const SAVING_MS = 150;

/** Decides when to build: as soon as the files are whole, and never twice at once. */
export class Schedule {
  readonly #halfSaved = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isDue = false;
  #wake: (() => void) | undefined;

  /** Whether something has changed since `next` last resolved. */
  get hasNews(): boolean {
    return this.#isDue || this.#timer !== undefined;
  }

  note({ path, mayBeHalfSaved }: Pick<Change, "path" | "mayBeHalfSaved">): void {
    if (mayBeHalfSaved) this.#halfSaved.add(path);
    else this.#halfSaved.delete(path);
    this.#isDue = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.release(), this.#halfSaved.size > 0 ? SAVING_MS : SETTLING_MS);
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
    this.#isDue = false;
  }
}
