import type { Diagnostic } from "@paxc/diagnostics";
import { COLOR_PROPERTY, type SvgOptions } from "@paxc/svg";
import type { PaxField, PaxType } from "../analysis.ts";
import type { RustReporter } from "../declare/reporter.ts";

/** Any other name may be an alias of `Color`. */
const NOT_A_COLOR = /\b(?:String|bool|[uif]\d+|[ui]size)\b/;

/** What a component's properties ask of the drawing that is its template. */
export function svgOptions(type: PaxType): SvgOptions {
  const has = (name: string) => property(type, name) !== undefined;
  return { hasDrawRange: has("draw_start") || has("draw_end"), hasColor: has(COLOR_PROPERTY) };
}

/** For a drawing that uses `currentColor`. The checker does not look inside a drawing's template. */
export function checkColorType(type: PaxType, reporter: RustReporter): Diagnostic[] {
  const written = property(type, COLOR_PROPERTY)?.type;
  if (!written || !NOT_A_COLOR.test(written.text)) return [];
  const message = `the drawing's \`currentColor\` stands for \`${COLOR_PROPERTY}\`, which is not a colour`;
  const hint = "declare it as `Property<Color>`";
  return [{ ...reporter.diagnose("svg-drawn-differently", type.module, written, message, hint), since: 2 }];
}

function property({ fields }: PaxType, wanted: string): PaxField | undefined {
  return fields.find(({ name, isRustOnly }) => name === wanted && !isRustOnly);
}
