import { configVariable, mergeTables, omit, tableAt, type Table } from "@paxc/cargo-model";
import type { Profile } from "@paxc/cartridge";
import { defaultProfile } from "@paxc/pax/build";
import type { Target } from "../project.ts";
import type { Resolution } from "../resolve/resolution.ts";

export const CARGO_PROFILE: Readonly<Record<Profile, string>> = { debug: "dev", release: "release" };

/** The package in a spec such as `log`, `log@0.4.8` or `URL#log:0.4.8`. */
export function packageOfSpec(spec: string): string {
  return /([\w-]+)(?:[:@#]\d[^#:@/]*)?$/.exec(spec)?.[1] ?? spec;
}

const SETTINGS = [
  "opt-level",
  "debug-assertions",
  "overflow-checks",
  "codegen-units",
  "incremental",
  "panic",
  "strip",
];

/** What cargo's configuration and variables lay over a manifest's profile. */
function configuredProfile(
  name: string,
  { configuredProfiles }: Pick<Resolution, "configuredProfiles">,
): Table {
  const variables = SETTINGS.map((key) => [key, process.env[configVariable("profile", name, key)]]);
  return {
    ...tableAt(configuredProfiles, name),
    ...Object.fromEntries(variables.filter(([, value]) => value !== undefined)),
  };
}

/**
 * The user's profile over ours. In cargo a narrow setting beats a broad one, so ours give way wherever the user
 * has a broader: `opt-level = 3` then reaches the engine too, as it would under cargo.
 */
export function mergedProfile(
  profile: Profile | "test",
  resolution: Pick<Resolution, "profiles" | "configuredProfiles">,
  target: Target = "web",
): Table {
  const name = CARGO_PROFILE[profile === "test" ? "debug" : profile];
  const ours = defaultProfile(profile, target === "web");
  const theirs = tableAt(resolution.profiles, name);
  const all = mergeTables(theirs, configuredProfile(name, resolution));
  const broader = [...Object.keys(all), ...Object.keys(tableAt(all, "package", "*"))];
  // Cargo refuses two overrides that match one package, so ours take the user's spelling.
  const specs = Object.keys(tableAt(all, "package"));
  const overrides = Object.entries(tableAt(ours, "package")).map(([crate, settings]) => [
    specs.find((spec) => packageOfSpec(spec) === crate) ?? crate,
    omit(tableAt(settings), ...broader),
  ]);
  return mergeTables({ ...ours, package: Object.fromEntries(overrides) }, theirs);
}

/** The packages that a debug build optimises only because our defaults say so. */
export function optimisedByDefault(resolution: Resolution, target: Target): string[] {
  if (resolution.rustflags.some((flag) => /^-O$|opt-level|passes|instrument|profile|sanitizer/.test(flag)))
    return [];
  const theirs = mergeTables(tableAt(resolution.profiles, "dev"), configuredProfile("dev", resolution));
  const chosen = Object.entries(tableAt(theirs, "package"))
    .filter(([, settings]) => "opt-level" in tableAt(settings))
    .map(([spec]) => packageOfSpec(spec));
  if ("opt-level" in theirs || chosen.includes("*")) return [];
  return Object.entries(tableAt(defaultProfile("debug", target === "web"), "package"))
    .filter(([name, settings]) => "opt-level" in tableAt(settings) && !chosen.includes(name))
    .map(([name]) => name);
}

/** A merged profile as cargo will apply it. */
export function effectiveProfile(profile: Profile, merged: Table, resolution: Resolution): Table {
  return mergeTables(merged, configuredProfile(CARGO_PROFILE[profile], resolution));
}

/** The `cfg` of the app's crate. rustc was asked without a profile, which decides two of the options. */
export function cfgUnder(profile: Profile, effective: Table, { cfg, rustflags, ui }: Resolution): string[] {
  const own = Object.entries(tableAt(effective, "package")).find(
    ([spec]) => packageOfSpec(spec) === ui.name,
  )?.[1];
  const setting = (key: string): unknown => tableAt(own)[key] ?? effective[key];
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
