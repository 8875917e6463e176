import { TARGETS } from "./target-table.ts";

export interface TargetOverrides {
  readonly name?: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly configurations?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  readonly defaultConfiguration?: string;
}

/** The plugin's options in nx.json. */
export interface PluginOptions {
  /** By each target's default name: another name, `false` to turn it off, or settings. */
  readonly targets?: Readonly<Record<string, string | boolean | TargetOverrides>>;
}

export interface EnabledTarget extends TargetOverrides {
  readonly name: string;
}

/** The targets that are on, by their default names. */
export function enabledTargets({ targets = {} }: PluginOptions = {}): Map<string, EnabledTarget> {
  const known = Object.keys(TARGETS);
  const unknown = Object.keys(targets).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new Error(`nx.json: nx-pax has no target \`${unknown}\`. Its targets are ${known.join(", ")}.`);
  }
  const enabled = new Map<string, EnabledTarget>();
  for (const key of known) {
    const setting = targets[key] ?? true;
    if (setting === false) continue;
    const overrides = typeof setting === "string" ? { name: setting } : setting === true ? {} : setting;
    const target = { name: key, ...overrides };
    if ([...enabled.values()].some(({ name }) => name === target.name)) {
      throw new Error(`nx.json: two of nx-pax's targets are named \`${target.name}\`.`);
    }
    enabled.set(key, target);
  }
  return enabled;
}
