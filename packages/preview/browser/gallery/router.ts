// Keeps the address and the browser's history in step.
import { type Address, addressOfEntry, hrefOf, parseAddress } from "./address.ts";
import { create } from "./dom.ts";

// Safari allows 100 changes of address in 30 seconds, which dragging a colour would soon use up.
const RATION = 30;
const RATION_MS = 30_000;
const SLOW_WRITE_MS = 500;

export interface Router {
  readonly address: Address;
  /** Moves to an entry, as a new step in the history. */
  open(name: string): void;
  /** Alters the present step. */
  change(part: Partial<Address>): void;
  /** A real link, so it can be copied or opened in a new tab. A plain click stays in this page. */
  link(name: string, ...children: (Node | string)[]): HTMLAnchorElement;
}

export function createRouter(onChange: () => void): Router {
  let address = parseAddress(location.search);
  let recentWrites = 0;
  let timer: number | undefined;

  function cancelWrite(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function write(): void {
    cancelWrite();
    history.replaceState(null, "", hrefOf(address));
    recentWrites++;
    setTimeout(() => recentWrites--, RATION_MS);
  }

  function open(name: string): void {
    if (name === address.name) return;
    if (timer !== undefined) write();
    address = addressOfEntry(address, name);
    history.pushState(null, "", hrefOf(address));
    onChange();
  }

  addEventListener("popstate", () => {
    cancelWrite();
    address = parseAddress(location.search);
    onChange();
  });

  return {
    get address() {
      return address;
    },
    open,
    change(part) {
      address = { ...address, ...part };
      if (recentWrites < RATION) write();
      else timer ??= setTimeout(write, SLOW_WRITE_MS);
      onChange();
    },
    link(name, ...children) {
      const onclick = (event: MouseEvent) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
        event.preventDefault();
        open(name);
      };
      return create("a", { href: hrefOf(addressOfEntry(address, name)), onclick }, ...children);
    },
  };
}
