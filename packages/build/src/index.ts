import type { AppOptions, BuildResult, CartridgeOptions, ManifestOptions, ManifestResult } from "./api.ts";
import type { Reporter, ReporterOptions } from "./api.ts";

export type * from "./api.ts";
export { ToolError, UsageError } from "@paxc/diagnostics";

export declare function writeManifest(options: ManifestOptions): Promise<ManifestResult>;
export declare function writeCartridge(options: CartridgeOptions): Promise<BuildResult>;
export declare function buildApp(options: AppOptions): Promise<BuildResult>;
export declare function terminalReporter(options: ReporterOptions): Reporter;
