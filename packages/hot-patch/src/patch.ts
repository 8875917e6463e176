// Decides what one page has to do beside taking the new code, from the calls that it has made.
import { NO_CALLER } from "@paxc/linker";
import type { Role } from "./roles.ts";

/** The way from one link to another. Functions are given by their ids in a trace. */
export interface Patch {
  readonly module: Uint8Array;
  /** Each holds for a page that has run one of its witnesses. */
  readonly doubts: readonly { readonly reason: string; readonly witnesses: readonly number[] }[];
  readonly changed: readonly number[];
  readonly roles: ReadonlyMap<number, Role>;
}

/** What has been worked out by code that has changed. Components are named by their Rust types. */
export interface Stale {
  /** To be created again. */
  readonly components: Set<string>;
  /** Handlers that are bound to `@mount`. */
  readonly mounts: { readonly component: string; readonly name: string }[];
  readonly helpers: Set<string>;
  /** The functions that have made computed properties. */
  readonly computed: Set<number>;
  /** What has changed, of the code that one of `components` or `mounts` ran. */
  cause: string | undefined;
}

export type IsMountHandler = (component: string, name: string) => boolean;

class MustReload extends Error {}

/** `calls` has each caller, and then its callee. Gives the reason instead, if the page has to be loaded again. */
export function staleIn(
  patch: Patch,
  calls: readonly number[],
  isMountHandler: IsMountHandler,
): Stale | string {
  const callers = new Map<number, number[]>();
  for (let at = 0; at + 1 < calls.length; at += 2) {
    const [caller, callee] = [calls[at]!, calls[at + 1]!];
    (callers.get(callee) ?? callers.set(callee, []).get(callee)!).push(caller);
  }
  const doubt = patch.doubts.find(({ witnesses }) => witnesses.some((it) => callers.has(it)));
  if (doubt) return doubt.reason;

  const stale: Stale = {
    components: new Set(),
    mounts: [],
    helpers: new Set(),
    computed: new Set(),
    cause: undefined,
  };
  const seen = new Set<string>();
  /** Follows a function's results outwards. `mustRunAgain` is set where only running its callers again will do. */
  function follow(id: number, changed: string, mustRunAgain: boolean): void {
    if (seen.has(`${id} ${mustRunAgain}`) || !callers.has(id)) return;
    seen.add(`${id} ${mustRunAgain}`);
    const role = patch.roles.get(id);
    const refuse = (when: string) => new MustReload(`${changed} has already run${when}`);
    if (!role) throw refuse("");
    if (role.isStart) throw refuse(", as the app started");
    if (role.isOrdering) throw refuse(", and a map or a set may be arranged by it");
    if (role.isLazy) throw refuse(", to give a static its value");

    const isMount = role.handler !== undefined && isMountHandler(role.handler.component, role.handler.name);
    if (isMount) stale.mounts.push(role.handler!);
    if (role.component) stale.components.add(role.component);
    if (isMount || role.component) return void (stale.cause ??= changed);

    for (const name of role.helpers ?? []) stale.helpers.add(name);
    const keepers = role.keepers.filter((it) => callers.has(it.id));
    for (const { id: keeper, canRecompute } of keepers) {
      if (canRecompute && !mustRunAgain) stale.computed.add(keeper);
      else follow(keeper, changed, true);
    }
    // A task that has ended is part of whatever started it.
    if (role.task?.drops.some((it) => callers.has(it)))
      for (const parent of role.task.parents) follow(parent, changed, mustRunAgain);
    for (const caller of callers.get(id)!) {
      if (caller !== NO_CALLER) follow(caller, changed, mustRunAgain);
      else if (mustRunAgain && keepers.length === 0)
        throw refuse(", in a subscription that no `@mount` made");
      else if (!role.handler && !role.helpers && !role.isCallback && keepers.length === 0) throw refuse("");
    }
  }

  try {
    for (const id of patch.changed) follow(id, patch.roles.get(id)?.description ?? "changed code", false);
    return stale;
  } catch (error) {
    if (error instanceof MustReload) return error.message;
    throw error;
  }
}
