import { expect, test } from "@jest/globals";
import { NO_CALLER } from "@paxc/linker";
import { staleIn } from "../src/patch.ts";

const [CHANGED, CLICK, MOUNT, OUTER, COMPUTED, SUBSCRIBE, DROP] = [1, 2, 3, 4, 5, 6, 7];

/** `chains` each run from the engine inwards. */
function verdict(role: object, chains: number[][], doubts = []) {
  const roles = new Map(
    Object.entries({
      [CHANGED]: { description: "`f`", ...role },
      [CLICK]: { handler: { component: "app::A", name: "click" } },
      [MOUNT]: { handler: { component: "app::A", name: "mount" } },
      ...Object.fromEntries([OUTER, COMPUTED, SUBSCRIBE, DROP].map((id) => [id, {}])),
    }).map(([id, it]) => [Number(id), { keepers: [], ...it }]),
  );
  const calls = chains.flatMap((chain) =>
    chain.flatMap((callee, at) => [chain[at - 1] ?? NO_CALLER, callee]),
  );
  const stale = staleIn({ doubts, changed: [CHANGED], roles }, calls, (_, name) => name === "mount");
  return typeof stale === "string" ? stale : { mounts: stale.mounts.length, computed: [...stale.computed] };
}

const NOTHING = { mounts: 0, computed: [] };
const REMOUNT = { mounts: 1, computed: [] };

test("code that has not run, or has run only for events, leaves nothing stale", () => {
  expect(verdict({ isLazy: true }, [[MOUNT, OUTER]])).toEqual(NOTHING);
  expect(verdict({}, [[CLICK, OUTER, CHANGED, OUTER]])).toEqual(NOTHING);
  expect(verdict({ isCallback: true }, [[CHANGED]])).toEqual(NOTHING);
});

test("code that has run under a mount, however far in, has that run again", () => {
  expect(
    verdict({}, [
      [MOUNT, OUTER, CHANGED],
      [CLICK, CHANGED],
    ]),
  ).toEqual(REMOUNT);
});

test("code that the engine has called for no known purpose needs a reload", () => {
  expect(verdict({}, [[OUTER, CHANGED]])).toBe("`f` has already run");
});

test("a computed property is worked out again, but a subscription has to be made again", () => {
  const keptBy = (id: number) => ({ isCallback: true, keepers: [{ id, canRecompute: id === COMPUTED }] });
  expect(verdict(keptBy(COMPUTED), [[CLICK, COMPUTED], [CHANGED]])).toEqual({
    mounts: 0,
    computed: [COMPUTED],
  });
  expect(verdict(keptBy(SUBSCRIBE), [[MOUNT, SUBSCRIBE], [CHANGED]])).toEqual(REMOUNT);
  expect(verdict(keptBy(SUBSCRIBE), [[CLICK, SUBSCRIBE], [CHANGED]])).toMatch(/in a subscription/);
});

test("a task counts as part of the mount that started it once it has ended", () => {
  const task = { isCallback: true, task: { drops: [DROP], parents: [MOUNT] } };
  expect(verdict(task, [[MOUNT], [CHANGED]])).toEqual(NOTHING);
  expect(verdict(task, [[MOUNT], [CHANGED], [DROP]])).toEqual(REMOUNT);
});

test("a doubt holds only for a page that has run one of its witnesses", () => {
  const doubts = [{ reason: "it is stored", witnesses: [OUTER] }];
  expect(verdict({}, [[CLICK]], doubts)).toEqual(NOTHING);
  expect(verdict({}, [[CLICK, OUTER]], doubts)).toBe("it is stored");
});
