// What the inspector remembers through a reload of the tab.
const KEY = "paxc-inspector";

const DEFAULTS = {
  isOpen: false,
  isDockedRight: false,
  showsInternals: false,
  /** The panel's share of the window when docked at the bottom, and when docked at the right. */
  height: 0.45,
  width: 0.36,
  /** The tree's share of the panel. */
  split: 0.42,
};

export type Values = Readonly<typeof DEFAULTS>;

export interface Settings {
  readonly now: Values;
  change(values: Partial<Values>): void;
}

export function loadSettings(): Settings {
  const now = { ...DEFAULTS, ...stored() };
  return {
    now,
    change(values) {
      Object.assign(now, values);
      try {
        sessionStorage.setItem(KEY, JSON.stringify(now));
      } catch {
        // Storage is full or forbidden, so the settings last only as long as the page.
      }
    },
  };
}

function stored(): Partial<Values> {
  try {
    const entries = Object.entries(JSON.parse(sessionStorage.getItem(KEY) ?? "{}") as object);
    return Object.fromEntries(
      entries.filter(([name, it]) => typeof it === typeof Reflect.get(DEFAULTS, name)),
    );
  } catch {
    return {};
  }
}
