import type { Project } from "@paxc/cargo";
import { catalogue, diagnose, didYouMean, placeOf, startOf, type Diagnostic } from "@paxc/diagnostics";

/** `[package.metadata.paxc]` */
export interface Settings {
  readonly denyWarnings: boolean;
  readonly allow: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const MANIFEST = "Cargo.toml";

export function readSettings({ host, sources }: Pick<Project, "host" | "sources">): Settings {
  const { "deny-warnings": deny = false, allow = [], ...unknown } = host.paxc;
  const diagnostics: Diagnostic[] = [];
  const complain = (word: string, message: string, hint?: string) => {
    const text = sources.read(MANIFEST) ?? "";
    const start = text.indexOf(word, text.indexOf("metadata.paxc"));
    const place =
      start < 0 ? startOf(MANIFEST) : placeOf({ path: MANIFEST, text }, { start, end: start + word.length });
    diagnostics.push(diagnose("invalid-paxc-setting", place, message, { hint }));
  };

  for (const key of Object.keys(unknown)) {
    complain(key, `paxc has no setting \`${key}\``, didYouMean(key, ["deny-warnings", "allow"]));
  }
  if (typeof deny !== "boolean") complain("deny-warnings", "`deny-warnings` must be `true` or `false`");
  const isList = Array.isArray(allow) && allow.every((code) => typeof code === "string");
  if (!isList) complain("allow", "`allow` must be a list of codes");
  const codes: string[] = isList ? allow : [];
  for (const code of codes.filter((code) => !Object.hasOwn(catalogue, code))) {
    complain(code, `no diagnostic has the code \`${code}\``, didYouMean(code, Object.keys(catalogue)));
  }
  return { denyWarnings: deny === true, allow: codes, diagnostics };
}
