// A component's companions are the preview and the test that are named after it.
import { PREVIEWS_FOLDER } from "@paxc/analysis";
import { formatTemplate } from "@paxc/syntax";
import type { Names } from "./names.ts";
import { captionOf, type Property } from "./properties.ts";
import { sampleText, sampleValue } from "./sample-values.ts";
import componentSpec from "./templates/component/component.spec.ts.hbs";
import previewPax from "./templates/component/preview.pax.hbs";

const SIZE = "width=200px height=56px";

/** In the crate. */
export function companionPaths(snake: string): { readonly preview: string; readonly test: string } {
  return { preview: `${PREVIEWS_FOLDER}/${snake}.pax`, test: `tests/${snake}.spec.ts` };
}

/** By their paths in the crate. */
export function companionFiles(
  { snake, pascal }: Names,
  properties: readonly Property[],
): Record<string, string> {
  const { preview, test } = companionPaths(snake);
  const settings = properties.flatMap((property) => {
    const value = sampleValue(property);
    return value === undefined ? [] : `${property.name}=${value}`;
  });
  const text = previewPax({ name: pascal, attributes: [SIZE, ...settings].join(" ") });
  const caption = captionOf(properties);
  return {
    [preview]: `${formatTemplate({ path: preview, text }).text ?? text.trimEnd()}\n`,
    [test]: componentSpec({
      subject: caption?.name ?? "caption",
      template: caption
        ? `'<${pascal} ${SIZE} ${caption.name}=${sampleValue(caption)}/>'`
        : `"<${pascal} ${SIZE}/>"`,
      text: caption ? sampleText(caption.name) : pascal,
    }),
  };
}
