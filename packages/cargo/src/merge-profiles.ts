import { mapValues, mergeTables, omit, tableAt, type Table } from "@paxc/cargo-model";
import type { Profile } from "@paxc/cartridge";
import { defaultProfile } from "./profiles.ts";
import type { Target } from "./project.ts";
import type { Resolution } from "./resolution.ts";

export const CARGO_PROFILE: Readonly<Record<Profile, string>> = { debug: "dev", release: "release" };

/**
 * The user's profile over ours. In cargo a narrow setting beats a broad one, so ours give way wherever the user
 * has a broader: `opt-level = 3` then reaches the engine too, as it would under cargo.
 */
export function mergedProfile(
  profile: Profile | "test",
  usersProfiles: Table,
  target: Target = "web",
): Table {
  const ours: Table = { ...defaultProfile(profile, target) };
  const theirs = tableAt(usersProfiles, CARGO_PROFILE[profile === "test" ? "debug" : profile]);
  const broader = [...Object.keys(theirs), ...Object.keys(tableAt(theirs, "package", "*"))];
  const overrides = mapValues(tableAt(ours, "package"), (settings) => omit(tableAt(settings), ...broader));
  return mergeTables({ ...ours, package: overrides }, theirs);
}

/** The `cfg` of the app's crate. rustc was asked without a profile, which decides two of the options. */
export function cfgUnder(profile: Profile, merged: Table, resolution: Resolution): string[] {
  const { cfg, rustflags, configuredProfiles, ui } = resolution;
  const name = CARGO_PROFILE[profile];
  const table = mergeTables(merged, tableAt(configuredProfiles, name));
  const setting = (key: string): unknown =>
    tableAt(table, "package", ui.name)[key] ??
    process.env[`CARGO_PROFILE_${name}_${key}`.toUpperCase().replace("-", "_")] ??
    table[key];
  const isFlagged = (key: string): boolean => rustflags.some((flag) => flag.includes(key));

  const options = new Set(cfg);
  if (!isFlagged("debug-assertions")) {
    const isOn = String(setting("debug-assertions") ?? profile === "debug") === "true";
    options[isOn ? "add" : "delete"]("debug_assertions");
  }
  if (!isFlagged("panic=") && setting("panic") === "abort") {
    options.delete('panic="unwind"');
    options.add('panic="abort"');
  }
  return [...options].sort();
}
