import { parseCargoJson } from "@paxc/toolchain";

/** What we read of cargo's `--message-format json`. */
export type CargoMessage = Artifact | CompilerMessage | BuildScriptRun | RecordedTest | RecordedCommand;

export interface Artifact {
  readonly reason: "compiler-artifact";
  readonly package_id: string;
  readonly manifest_path: string;
  readonly target: { readonly name: string; readonly kind: readonly string[] };
  readonly filenames: readonly string[];
  readonly profile: { readonly opt_level: string };
  readonly executable: string | null;
  readonly fresh: boolean;
}

export interface CompilerMessage {
  readonly reason: "compiler-message";
  readonly manifest_path: string;
  readonly message: RustcMessage;
}

export interface BuildScriptRun {
  readonly reason: "build-script-executed";
  readonly package_id: string;
  readonly out_dir: string;
  readonly cfgs: readonly string[];
  readonly linked_paths: readonly string[];
}

/** Not cargo's own: the wrapper prints it in place of running a test executable. */
export interface RecordedTest {
  readonly reason: "paxc-test";
  /** In hexadecimal. */
  readonly fields: string;
}

/** The wrapper's too: how cargo started it for one of the user's libraries. */
export interface RecordedCommand extends Omit<RecordedTest, "reason"> {
  readonly reason: "paxc-command";
}

export interface RustcMessage {
  readonly message: string;
  readonly level: string;
  /** A lint's name, or a code such as `E0308`. */
  readonly code?: { readonly code: string } | null;
  readonly spans: readonly RustcSpan[];
  readonly children: readonly RustcMessage[];
  readonly rendered: string | null;
}

export interface RustcSpan {
  readonly file_name: string;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  readonly label: string | null;
  readonly expansion: { readonly span: RustcSpan } | null;
}

export function parseMessages(stdout: string): CargoMessage[] {
  // A procedural macro can print lines of its own among them.
  return stdout
    .split("\n")
    .filter((line) => line.startsWith('{"reason":"') && line.endsWith("}"))
    .map((line) => parseCargoJson<CargoMessage>(line));
}
