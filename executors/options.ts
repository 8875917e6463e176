import type { EngineKind } from "@paxc/build";

/** What the compiling executors share. Whatever else Nx passes is left behind here. */
export interface CompileOptions {
  readonly release?: boolean;
  readonly features?: readonly string[];
  readonly engine?: EngineKind;
  readonly denyWarnings?: boolean;
  readonly allow?: readonly string[];
  readonly jobs?: number;
  readonly timings?: boolean;
  /** Set by the plugin. */
  readonly uncachedBecause?: string;
  readonly uncachedRemedy?: string;
}

export type { Platform } from "@paxc/plugin";

export type Expressions = "compiled" | "interpreted";

export interface ExecutorResult {
  readonly success: boolean;
}
