// `nx-pax/build`. Each name here is public.
export {
  checkProject,
  cleanProject,
  lintProject,
  loadProject,
  RecentMemo,
  runRustTests,
  SourceWatcher,
  writeCartridge,
  writeManifest,
} from "@paxc/build";
export type {
  AppOptions,
  BuildEvent,
  BuildResult,
  CartridgeOptions,
  CheckOptions,
  CheckResult,
  EngineKind,
  GalleryOptions,
  LoadedProject,
  ManifestOptions,
  ManifestResult,
  ProjectOptions,
  RunnableApp,
  RustTestOptions,
  StepName,
  StepReport,
  Target,
} from "@paxc/build";
export { ProjectError, ToolError, UsageError } from "@paxc/diagnostics";
export { formatBytes, formatFiles, type FormatFilesResult, type FormatOptions } from "@paxc/fmt";
export { LiveBuilder, type LiveApp, type LiveListener, type LiveResult } from "@paxc/platform-web";
export {
  renderDiagnostics,
  terminalReporter,
  wantsColor,
  type Reporter,
  type ReporterOptions,
} from "@paxc/terminal";
export { buildApp, buildGallery, buildToRun, ejectProject, fetchProjectTools } from "./commands.ts";
