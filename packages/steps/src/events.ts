export type StepName =
  | "resolve"
  | "scripts"
  | "check"
  | "manifest"
  | "cartridge"
  | "cargo"
  | "wasm-bindgen"
  | "site"
  | "launcher"
  | "package"
  | "xcodebuild"
  | "write"
  | "tools";

export interface StepReport {
  readonly step: StepName;
  /** `fresh`: its inputs had not changed, so it was skipped. */
  readonly outcome: "fresh" | "ran" | "failed";
  /** Why it had to run. */
  readonly reason?: string;
  /** Milliseconds since the command began. */
  readonly start: number;
  readonly duration: number;
}

export type BuildEvent =
  | { readonly kind: "started"; readonly step: StepName; readonly reason: string }
  /** What a running step is busy with: a crate, a lock that another build holds, a tool's installation. */
  | { readonly kind: "progress"; readonly step: StepName; readonly message: string }
  | ({ readonly kind: "finished" } & StepReport)
  /** What the user should see even without `--verbose`, such as why another engine is compiled. */
  | { readonly kind: "notice"; readonly message: string }
  /** Of interest only under `--verbose`. */
  | { readonly kind: "note"; readonly message: string };
