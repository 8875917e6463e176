import { staleIn, type Patch } from "@paxc/hot-patch";
import { mountHandlersOf, planSwap, withStaleParts } from "@paxc/hot-swap";
import type { LiveApp } from "@paxc/platform-web";
import type { Calls, Verdict } from "./messages.ts";
import { swapBetween } from "./swap-between.ts";

/**
 * What a page that runs `old` has to do to take the patch to `app`, or else why it has to load again. The names of
 * the components that it would mount anew are added to `remounted`.
 */
export function verdictOn(
  patch: Patch,
  old: LiveApp,
  app: LiveApp,
  { entry, calls }: Calls,
  remounted: Set<string>,
): Verdict["steps"] | string {
  const [before, root] = [old, app].map(({ roots }) => roots.find(({ name }) => name === entry));
  if (!before || !root) return "its root is gone";
  const definitions = new Map(
    Object.values(before.manifest.components).map((it) => [
      it.type_id._type_id.replace(/^crate::/, `${old.crate}::`),
      it,
    ]),
  );
  const stale = staleIn(patch, calls, (component, name) => {
    const definition = definitions.get(component);
    // Of a component that is not known, nothing can be ruled out.
    return !definition || Object.values(mountHandlersOf(definition)).flat().includes(name);
  });
  if (typeof stale === "string") return stale;

  const recompute = [...stale.computed];
  const types = [...stale.components, ...stale.mounts.map(({ component }) => component)];
  if (types.some((type) => !definitions.has(type))) return `${stale.cause} has already run`;
  if (types.length + stale.helpers.size === 0 && old.programKey === app.programKey) return { recompute };
  const idOf = (type: string) => definitions.get(type)!.type_id._type_id;
  const marked = withStaleParts(before.manifest, {
    components: new Set([...stale.components].map(idOf)),
    mounts: stale.mounts.map(({ component, name }) => ({ component: idOf(component), name })),
    helpers: stale.helpers,
  });
  const swap = swapBetween(marked, root.manifest);
  for (const type of types) remounted.add(type.split("::").at(-1)!);
  if (swap) return { recompute, swap };
  const isTemplates = !stale.cause || !planSwap(before.manifest, root.manifest);
  return isTemplates
    ? "the root's template cannot be changed in place"
    : `${stale.cause} has already run, as the app started`;
}
