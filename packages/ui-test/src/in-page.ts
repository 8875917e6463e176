/// <reference lib="dom" />
// These run in the page, so they can use nothing outside themselves.

/** An element's edges, in the page's pixels, and its text. */
export type FoundElement = [left: number, top: number, right: number, bottom: number, text: string];

export interface Hooks {
  start(glue: Glue, host: unknown, program: unknown): Promise<unknown>;
  panicked(): void;
  /** Set once the app has started. */
  find?: (id: string) => FoundElement[];
}

interface Glue {
  paxc_start(host: unknown, program: unknown): Promise<unknown>;
  paxc_find(id: string): FoundElement[];
}

/** Replaces the dev server's client, which a debug build needs in order to start. */
export function installHooks(): void {
  const paxcDev: Hooks = {
    async start(glue, host, program) {
      const session = await glue.paxc_start(host, program);
      paxcDev.find = glue.paxc_find;
      return session;
    },
    // The console has the message.
    panicked() {},
  };
  Object.assign(window, { paxcDev });
}

/** Every text on the page, with those of form controls, in document order. `places` receives where each is. */
export function findTexts(places?: (Element | Range)[]): FoundElement[] {
  const found: FoundElement[] = [];
  const add = (text: string, place: Element | Range) => {
    const { left, top, right, bottom } = place.getBoundingClientRect();
    if (text === "") return;
    found.push([left, top, right, bottom, text]);
    places?.push(place);
  };
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.parentElement?.closest("script, style, noscript")) continue;
    if (node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement) add(node.value, node);
    if (node instanceof Text) {
      const range = document.createRange();
      range.selectNodeContents(node);
      add(node.data.trim(), range);
    }
  }
  return found;
}
