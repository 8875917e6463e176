import { faultAt, parseToml, valueAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { readIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";
import { OPTIONS, type Flags } from "./options.ts";

type Mode = Flags["hot-reload"];

const MODES = OPTIONS["hot-reload"].choices;
const SETTING = ["package", "metadata", "pax", "dev", "hot_reload"];

/**
 * Which edits the server follows, if anything says: the flag, or else PAX_HOT_RELOAD, or else Cargo.toml.
 * As in pax-cli, a source that is overridden is not checked.
 */
export function hotReloadMode(flag: Mode, variable: string | undefined, directory: string): Mode {
  if (flag) return flag;
  if (variable?.trim()) {
    const mode = modeOf(variable);
    if (!mode) throw new UsageError(refusal("PAX_HOT_RELOAD", variable));
    return mode;
  }
  // A file that is missing or is not TOML is for the build to report.
  const path = join(directory, "Cargo.toml");
  const text = new TextDecoder().decode(readIfPresent(path));
  const setting = valueAt(parseToml(text).table, ...SETTING);
  const mode = modeOf(setting);
  if (mode || setting === undefined) return mode;
  throw faultAt(
    "invalid-web-metadata",
    { path, text },
    SETTING,
    refusal(`\`${SETTING.join(".")}\``, setting),
  );
}

function modeOf(value: unknown): Mode {
  return MODES.find((mode) => typeof value === "string" && mode === value.trim().toLowerCase());
}

function refusal(source: string, value: unknown): string {
  return `${source} cannot be ${JSON.stringify(value)}; it takes ${MODES.map((mode) => `"${mode}"`).join(", ")}`;
}
