// A colour as text, beside the browser's picker. That knows nothing of alpha, which has a slider of its own.
import { create, div } from "../dom.ts";
import type { Editor, Emit } from "./editors.ts";

const COLOUR = /^(#[\da-f]{6})([\da-f]{2})?$/i;
const OPAQUE = 255;

export function colourEditor(name: string, emit: Emit): Editor {
  const field = create("input", {
    spellcheck: false,
    autocapitalize: "off",
    placeholder: "#rrggbb",
    oninput() {
      followText();
      emit(field.value.trim() || undefined);
    },
  });
  const picker = create("input", { type: "color", ariaLabel: `Pick ${name}`, oninput: pick });
  const alpha = create("input", { type: "range", max: String(OPAQUE), title: "Opacity", oninput: pick });
  alpha.ariaLabel = `Opacity of ${name}`;
  alpha.valueAsNumber = OPAQUE;
  const element = div("colour", div("swatch", picker), field, alpha);

  function followText(): void {
    const [colour, rgb, opacity = "ff"] = COLOUR.exec(field.value.trim()) ?? [];
    element.style.setProperty("--colour", colour ?? "transparent");
    if (!rgb) return;
    picker.value = rgb;
    alpha.valueAsNumber = parseInt(opacity, 16);
    alpha.ariaValueText = `${Math.round((alpha.valueAsNumber / OPAQUE) * 100)}%`;
  }

  function pick(): void {
    const opacity = alpha.valueAsNumber;
    field.value = picker.value + (opacity === OPAQUE ? "" : opacity.toString(16).padStart(2, "0"));
    followText();
    emit(field.value);
  }

  return {
    element,
    field,
    show(value = "") {
      field.value = value;
      followText();
    },
  };
}
