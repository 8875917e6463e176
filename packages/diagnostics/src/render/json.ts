import type { Diagnostic } from "../diagnostic.ts";
import { withoutColor } from "./style.ts";

/** The one document that `--format json` prints. */
export function diagnosticsToJson(diagnostics: readonly Diagnostic[]): string {
  return JSON.stringify({
    diagnostics: diagnostics.map(({ code, severity, file, line, column, endLine, endColumn, ...rest }) => ({
      ...{ code, severity, file, line, column, endLine, endColumn },
      message: rest.message,
      hint: rest.hint,
      related: rest.related,
      fixes: rest.fixes,
      rendered: rest.rendered && withoutColor(rest.rendered),
    })),
  });
}
