import { omit } from "@paxc/cargo-model";
import { TARGETS, type Platform } from "./target-table.ts";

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
  /** Those that it writes a folder for. */
  readonly platforms?: readonly Platform[];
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
    enabled.set(key, { name: key, ...overrides });
  }
  // Before these targets existed, a workspace was free to give their names to others.
  for (const key of ["lint", "cartridge-apple", "preview", "build-preview"].filter((it) => !(it in targets)))
    if ([...enabled].some(([other, { name }]) => other !== key && name === key)) enabled.delete(key);
  const names = [...enabled.values()].map(({ name }) => name);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw new Error(`nx.json: two of nx-pax's targets are named \`${repeated}\`.`);
  return withPlatforms(enabled);
}

/** Shares the platforms that are built among the stages before them. */
function withPlatforms(enabled: Map<string, EnabledTarget>): Map<string, EnabledTarget> {
  const built = [...enabled.keys()].flatMap((key) => TARGETS[key]!.platform ?? []);
  for (const [key, target] of enabled) {
    const { serves, follows, output } = TARGETS[key]!;
    if (!serves) continue;
    const own = built.filter((platform) => serves.includes(platform));
    if (follows === undefined) {
      // With no web build, the usual stages are free for the others.
      const chosen = target.options?.["platforms"] as Platform[] | undefined;
      enabled.set(key, { ...target, platforms: chosen ?? (own.length > 0 ? own : built) });
      continue;
    }
    const leader = enabled.get(follows);
    const platforms = own.filter((platform) => !leader?.platforms?.includes(platform));
    const options = {
      ...omit({ ...leader?.options }, "platforms", "manifestPath", output!.option),
      ...target.options,
    };
    if (leader && platforms.length > 0) enabled.set(key, { ...leader, ...target, options, platforms });
    else enabled.delete(key);
  }
  return enabled;
}
