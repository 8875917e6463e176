// Runs clippy on the tuned copies, and reports only on the modules that are ours.
import { execaSync } from "execa";
import { devCache } from "../../e2e/support/dev-cache.ts";
import { tunedWorkspace } from "./copies.ts";

interface Finding {
  readonly level: string;
  readonly rendered: string;
  readonly spans: readonly { readonly file_name: string; readonly is_primary: boolean }[];
}

export function lintEngineChanges(env: Readonly<Record<string, string>>): boolean {
  const args = ["clippy", "--quiet", "--target=wasm32-unknown-unknown", "--message-format=json"];
  const { stdout, failed } = execaSync(
    "cargo",
    [...args, "--", "--cap-lints=warn", "--allow=clippy::manual_is_multiple_of"],
    {
      cwd: tunedWorkspace("lint"),
      env: { ...env, CARGO_TARGET_DIR: devCache("clippy") },
      stderr: "inherit",
      reject: false,
    },
  );
  const findings = stdout.split("\n").flatMap((line): Finding[] => (line && JSON.parse(line).message) || []);
  const isOurs = ({ spans }: Finding) =>
    spans.some((it) => it.is_primary && /[\\/]paxc[\\/]/.test(it.file_name));
  const reported = findings.filter((finding) => finding.level === "error" || isOurs(finding));
  for (const { rendered } of reported) console.error(rendered);
  return !failed && reported.length === 0;
}
