import { LEVELS, LONGEST_OUTPUT, type Output, type Panic } from "./messages.ts";
import type { Calls, PageMessage, PatchOffer, ServerMessage, Status, Verdict } from "./messages.ts";

function readMessage(text: string): PageMessage | undefined {
  try {
    const message = JSON.parse(text) as PageMessage;
    return isWellFormed(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

function isWellFormed(it: PageMessage): boolean {
  const areTexts = (...values: unknown[]) => values.every((value) => typeof value === "string");
  const areCounts = (...values: number[]) => values.every((value) => Number.isInteger(value) && value > 0);
  switch (it.kind) {
    case "panic":
      return areTexts(it.file, it.message, it.stack ?? "") && areCounts(it.line, it.column);
    case "output":
      return (
        LEVELS.includes(it.level) &&
        areTexts(it.text, it.stack ?? "") &&
        it.text.length <= LONGEST_OUTPUT &&
        (it.place === undefined || (areTexts(it.place.file) && areCounts(it.place.line)))
      );
    case "skipped":
      return areCounts(it.count);
    case "calls":
      return areTexts(it.to, it.entry) && it.calls.every(Number.isInteger);
    case "outcome":
      return areTexts(it.to, it.reason ?? "");
  }
}

/** Sends a message to one page, by whatever way it is connected. */
export type Page = (message: ServerMessage) => void;

/** Gives what a page has to do beside taking a patch, or else why it has to load again. */
export type Judge = (calls: Calls) => Verdict["steps"] | string;

/** Told what pages report of the running app. */
export interface PageListener {
  /** Gives the text for the page to show. */
  onPanic(panic: Panic): string;
  onOutput(output: Output): void;
  onSkipped(count: number): void;
}

interface Offer {
  readonly judge: Judge;
  /** A page has taken the patch, or has given a reason, or has gone. */
  onOutcome(page: Page, reason?: string): void;
}

/** A page that is slower, as one that is stopped in a debugger, catches up without holding the server. */
const PATIENCE_MS = 1500;
/** A page that is further behind loads again. */
const OFFERS_KEPT = 3;

/** The open pages, and what they have been told. */
export class Pages {
  /** Told of a page that loads again after `offer` has stopped waiting for it. */
  onLateReload: (reason: string) => void = () => {};
  readonly #pages = new Set<Page>();
  readonly #listener: PageListener;
  readonly #offers = new Map<string, Offer>();
  #status: Status = { errors: [] };

  constructor(listener: PageListener) {
    this.#listener = listener;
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
    for (const offer of this.#offers.values()) offer.onOutcome(page);
  }

  /** `text` is a {@link PageMessage} in JSON. Anything else is ignored. */
  receive(page: Page, text: string): void {
    const message = readMessage(text);
    if (message?.kind === "panic") page({ kind: "panic", text: this.#listener.onPanic(message) });
    if (message?.kind === "output") this.#listener.onOutput(message);
    if (message?.kind === "skipped") this.#listener.onSkipped(message.count);
    if (message?.kind === "outcome") {
      this.#offers.get(message.to)?.onOutcome(page, message.reason);
      if (message.reason !== undefined) page({ kind: "verdict", steps: undefined });
    }
    if (message?.kind !== "calls") return;
    const offer = this.#offers.get(message.to);
    const steps = offer?.judge(message);
    page({ kind: "verdict", steps: typeof steps === "string" ? undefined : steps });
    if (typeof steps === "string") offer!.onOutcome(page, steps);
  }

  /** Offers every page a patch. Gives the first reason for which one has loaded again instead. */
  offer(patch: PatchOffer, judge: Judge): Promise<string | undefined> {
    const waiting = new Set(this.#pages);
    let first: string | undefined;
    return new Promise((resolve) => {
      let isOver = false;
      const giveUp = () => {
        isOver = true;
        resolve(first);
      };
      const timer = setTimeout(giveUp, waiting.size > 0 ? PATIENCE_MS : 0);
      const onOutcome = (page: Page, reason?: string): void => {
        if (isOver && first === undefined && reason !== undefined) this.onLateReload(reason);
        first ??= reason;
        if (!waiting.delete(page) || waiting.size > 0) return;
        clearTimeout(timer);
        resolve(first);
      };
      this.#offers.delete(patch.to);
      this.#offers.set(patch.to, { judge, onOutcome });
      for (const to of [...this.#offers.keys()].slice(0, -OFFERS_KEPT)) this.#offers.delete(to);
      this.tell({ kind: "patch", ...patch });
    });
  }

  update(change: Partial<Status>): void {
    this.#status = { ...this.#status, ...change };
    this.tell({ kind: "status", ...this.#status });
  }

  tell(message: ServerMessage): void {
    for (const page of this.#pages) page(message);
  }
}
