import { setTimeout as sleep } from "node:timers/promises";
import type { WebSocket } from "ws";
import { Channel, type Remote } from "./channel.ts";
import { openHeadless, type HeadlessPage } from "./headless.ts";
import type { Driver, PageApi, ServerApi } from "./messages.ts";

/** A tab that has left is taken to be loading again for this long. */
const RETURN_MS = 3000;
export const POLL_MS = 20;

export interface OpenPage {
  readonly api: Remote<PageApi>;
  readonly driver: Remote<Driver>;
  isOpen(): boolean;
}

/** The pages on this machine that show the app, and which of them a command means. */
export class OpenPages {
  readonly #services: Omit<ServerApi, "focused">;
  /** People's own, with the one that was opened or turned to last at the end. */
  readonly #tabs = new Set<OpenPage>();
  #headless: Promise<HeadlessPage> | undefined;
  #headlessApi: Omit<OpenPage, "driver"> | undefined;
  #returnsBy = 0;
  #isClosed = false;

  constructor(services: Omit<ServerApi, "focused">) {
    this.#services = services;
  }

  get areOpen(): boolean {
    return this.#tabs.size > 0 || this.#headless !== undefined || performance.now() < this.#returnsBy;
  }

  join(socket: WebSocket, isHeadless: boolean): void {
    const focused = () => void (this.#tabs.delete(page) && this.#tabs.add(page));
    const channel = new Channel<PageApi>({ ...this.#services, focused }, (text) => socket.send(text));
    const page = {
      api: channel.remote,
      driver: channel.remote,
      isOpen: () => socket.readyState === socket.OPEN,
    };
    socket.on("error", () => socket.terminate());
    socket.on("message", (data) => void channel.receive(String(data)).catch(() => socket.terminate()));
    socket.on("close", () => {
      if ([...this.#tabs].at(-1) === page) this.#returnsBy = performance.now() + RETURN_MS;
      this.#tabs.delete(page);
      channel.close("the page was closed, or loaded again");
    });
    if (isHeadless) return void (this.#headlessApi = page);
    this.#tabs.add(page);
    this.#returnsBy = 0;
  }

  /** A person's tab, or else a headless page at `url`, which stays open so that its state lasts. */
  async current(url: string, signal: AbortSignal): Promise<OpenPage> {
    for (; ; await sleep(POLL_MS, undefined, { signal })) {
      if (this.#isClosed) throw new Error("the dev server has stopped");
      if (performance.now() < this.#returnsBy) continue;
      const tab = [...this.#tabs].at(-1);
      if (tab) return (void this.#closeHeadless(), tab);
      const headless = await (this.#headless ??= openHeadless(url)).catch((error: unknown) => {
        this.#headless = undefined;
        throw error;
      });
      if (!headless.isAlive()) this.#headless = undefined;
      else if (this.#headlessApi?.isOpen()) return { ...this.#headlessApi, driver: headless.driver };
    }
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#closeHeadless();
  }

  async #closeHeadless(): Promise<void> {
    const opening = this.#headless;
    this.#headless = undefined;
    await (await opening?.catch(() => undefined))?.close();
  }
}
