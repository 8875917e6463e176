import type { PageMessage, Panic, ServerMessage, Status } from "./messages.ts";

function readPanic(text: string): Panic | undefined {
  try {
    const { message, file, line, column } = JSON.parse(text) as PageMessage;
    const isPlace = typeof file === "string" && [line, column].every((it) => Number.isInteger(it) && it > 0);
    return isPlace && typeof message === "string" ? { message, file, line, column } : undefined;
  } catch {
    return undefined;
  }
}

/** Sends a message to one page, by whatever way it is connected. */
export type Page = (message: ServerMessage) => void;

/** The open pages, and what they have been told. */
export class Pages {
  readonly #pages = new Set<Page>();
  readonly #describePanic: (panic: Panic) => string;
  #status: Status = { errors: [] };

  constructor(describePanic: (panic: Panic) => string) {
    this.#describePanic = describePanic;
  }

  get status(): Status {
    return this.#status;
  }

  get areOpen(): boolean {
    return this.#pages.size > 0;
  }

  add(page: Page): void {
    this.#pages.add(page);
    page({ kind: "status", ...this.#status });
  }

  remove(page: Page): void {
    this.#pages.delete(page);
  }

  /** `text` is a {@link PageMessage} in JSON. Anything else is ignored. */
  receive(page: Page, text: string): void {
    const panic = readPanic(text);
    if (panic) page({ kind: "panic", text: this.#describePanic(panic) });
  }

  update(change: Partial<Status>): void {
    this.#status = { ...this.#status, ...change };
    this.tell({ kind: "status", ...this.#status });
  }

  tell(message: ServerMessage): void {
    for (const page of this.#pages) page(message);
  }
}
