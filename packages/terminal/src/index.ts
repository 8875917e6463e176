export { renderDiagnostics } from "./diagnostics.ts";
export { wantsColor } from "./format.ts";
export type * from "./reporter.ts";
export { terminalReporter } from "./terminal.ts";
