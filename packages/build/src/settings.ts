import type { EngineKind, Project } from "@paxc/cargo";
import { KeyPlaces, type KeyPath } from "@paxc/cargo-model";
import { catalogue, diagnose, didYouMean, LATEST_CHECKS, type Diagnostic } from "@paxc/diagnostics";

/** `[package.metadata.paxc]` */
export interface Settings {
  readonly denyWarnings: boolean;
  readonly allow: readonly string[];
  /** The edition of checks whose warnings may be denied. */
  readonly checks: number;
  readonly diagnostics: readonly Diagnostic[];
}

const MANIFEST = "Cargo.toml";

const ENGINES: readonly EngineKind[] = ["tuned", "stock"];

export function isEngineKind(value: unknown): value is EngineKind {
  return ENGINES.some((kind) => kind === value);
}

export function readSettings({ host, sources }: Pick<Project, "host" | "sources">): Settings {
  const { "deny-warnings": deny = false, allow = [], checks = 1, ...others } = host.paxc;
  const {
    engine,
    "debug-info": debugInfo = false,
    "preview-screenshots": pictures = false,
    ...unknown
  } = others;
  const diagnostics: Diagnostic[] = [];
  const complain = (keys: KeyPath, message: string, hint?: string) => {
    const places = new KeyPlaces({ path: MANIFEST, text: sources.read(MANIFEST) ?? "" });
    const place = places.key(["package", "metadata", "paxc", ...keys]);
    diagnostics.push(diagnose("invalid-paxc-setting", place, message, { hint }));
  };

  for (const key of Object.keys(unknown)) {
    complain(
      [key],
      `paxc has no setting \`${key}\``,
      didYouMean(key, ["deny-warnings", "allow", "checks", "engine", "debug-info", "preview-screenshots"]),
    );
  }
  const switches = { "deny-warnings": deny, "debug-info": debugInfo, "preview-screenshots": pictures };
  for (const [key, value] of Object.entries(switches))
    if (typeof value !== "boolean") complain([key], `\`${key}\` must be \`true\` or \`false\``);
  const isEdition = Number.isInteger(checks) && Number(checks) >= 1 && Number(checks) <= LATEST_CHECKS;
  if (!isEdition) complain(["checks"], `\`checks\` must be a whole number from 1 to ${LATEST_CHECKS}`);
  // `resolveProject` has already read this one.
  if (engine !== undefined && !isEngineKind(engine)) {
    const hint = typeof engine === "string" ? didYouMean(engine, ENGINES) : undefined;
    complain(["engine"], '`engine` must be `"tuned"` or `"stock"`', hint);
  }
  const isList = Array.isArray(allow) && allow.every((code) => typeof code === "string");
  if (!isList) complain(["allow"], "`allow` must be a list of codes");
  const codes: string[] = isList ? allow : [];
  for (const code of codes.filter((code) => !Object.hasOwn(catalogue, code))) {
    complain(
      ["allow", codes.indexOf(code)],
      `no diagnostic has the code \`${code}\``,
      didYouMean(code, Object.keys(catalogue)),
    );
  }
  return { denyWarnings: deny === true, allow: codes, checks: isEdition ? Number(checks) : 1, diagnostics };
}
