import { BACKGROUNDS, hrefOf, SIZES } from "./address.ts";
import { create, div, span } from "./dom.ts";
import { icon, iconButton, type IconName } from "./icons.ts";
import type { Router } from "./router.ts";
import { DIMENSIONS } from "./stage.ts";

export interface Toolbar {
  readonly element: HTMLElement;
  render(): void;
}

/** Buttons of which one is pressed. Each is named for its value. */
function choice<Value extends IconName>(
  ariaLabel: string,
  values: readonly Value[],
  describe: (value: Value) => string,
  choose: (value: Value) => void,
) {
  const buttons = values.map((value) => {
    const name = value.charAt(0).toUpperCase() + value.slice(1);
    const properties = { ariaLabel: name, title: name + describe(value), onclick: () => choose(value) };
    return create("button", properties, icon(value), span("name", name));
  });
  return {
    element: create("div", { className: "choice", role: "group", ariaLabel }, ...buttons),
    show: (chosen: Value) => buttons.forEach((it, at) => (it.ariaPressed = String(values[at] === chosen))),
  };
}

export function createToolbar(router: Router, reload: () => void): Toolbar {
  const sizes = choice(
    "Size",
    SIZES,
    (size) => `: ${DIMENSIONS[size]?.join(" × ") ?? "all the room that there is"}`,
    (size) => router.change({ size }),
  );
  const backgrounds = choice(
    "Background",
    BACKGROUNDS,
    () => " background",
    (background) => router.change({ background }),
  );
  sizes.element.classList.add("sizes");
  const alone = create(
    "a",
    { className: "tool", target: "_blank", ariaLabel: "Open alone", title: "Open alone, in a new tab" },
    icon("alone"),
  );
  const actions = div("actions", iconButton("reload", "Reload", reload), alone);
  return {
    element: div("toolbar", sizes.element, backgrounds.element, actions),
    render() {
      sizes.show(router.address.size);
      backgrounds.show(router.address.background);
      alone.href = hrefOf({ ...router.address, isAlone: true });
    },
  };
}
