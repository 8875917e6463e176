export type {
  Bindings,
  Cartridge,
  ExpressionReport,
  Expressions,
  NamedManifest,
  Profile,
} from "@paxc/cartridge";
export { type Diagnostic, formatDiagnostic, type SourceFile } from "@paxc/diagnostics";
export { manifestToJson, type PaxManifest } from "@paxc/pax";
export type { Crate, CrateGraph, Memo, Sources } from "@paxc/rust";
export { parse, print } from "@paxc/syntax";
export { checkPreviews } from "./check-previews.ts";
export { checkTypes } from "./check-types.ts";
export { checkUnused } from "./check-unused.ts";
export * from "./compile.ts";
export { format, type FormatResult } from "./format.ts";
export { type CompilerInput, type Files, projectOf } from "./input.ts";
