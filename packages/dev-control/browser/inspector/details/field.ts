// A named value that changes in place, so that what is expanded or focused in it stays so.
import type { Json } from "../../../../inspect/src/protocol.ts";
import { arrange, create, div, setText, span } from "../dom.ts";
import { countOfParts, drawValue, partsOf } from "./value.ts";

const PAGE = 50;

export interface Field {
  /** The name and the value. */
  readonly line: HTMLElement;
  /** The fields inside it, while it is expanded. */
  readonly parts: HTMLElement;
  /** The value as it is shown. */
  text(): string;
  update(value: Json): void;
}

export function createField(name: string): Field {
  const twisty = create("button", { className: "twisty", ariaLabel: `Parts of ${name}` });
  const shown = span("value");
  const line = div("line", twisty, span("key", name), span("muted", ":\u00a0"), shown);
  const parts = div("parts");
  const more = create("button", { className: "link" });
  let fields = new Map<string, Field>();
  let value: Json = null;
  let drawn: string | undefined;
  /** How many parts are shown. It is 0 while the field is collapsed. */
  let limit = 0;

  function drawParts(): void {
    const count = countOfParts(value);
    twisty.disabled = count === 0;
    twisty.ariaExpanded = count === 0 ? null : String(limit > 0);
    line.classList.toggle("nested", count > 0);
    fields = new Map(
      partsOf(value, limit).map(([key, part]) => {
        const field = fields.get(key) ?? createField(key);
        field.update(part);
        return [key, field];
      }),
    );
    const hasMore = limit > 0 && count > limit;
    if (hasMore) setText(more, `Show more (${count - limit} left)`);
    arrange(parts, [
      ...[...fields.values()].flatMap((it) => [it.line, it.parts]),
      ...(hasMore ? [more] : []),
    ]);
  }

  line.onclick = () => {
    if (twisty.disabled) return;
    limit = limit > 0 ? 0 : PAGE;
    drawParts();
  };
  more.onclick = () => {
    limit += 4 * PAGE;
    if (limit >= countOfParts(value)) twisty.focus({ preventScroll: true });
    drawParts();
  };

  return {
    line,
    parts,
    text: () => shown.textContent,
    update(fresh) {
      const json = JSON.stringify((value = fresh));
      if (json === drawn) return;
      if (drawn !== undefined) flash(shown);
      drawn = json;
      shown.replaceChildren(...drawValue(value));
      drawParts();
    },
  };
}

function flash(element: HTMLElement): void {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  element.animate({ backgroundColor: ["var(--flash)", "transparent"] }, { duration: 900, easing: "ease-in" });
}
