import type { Control, Entry } from "../../../src/protocol.ts";
import { arrange, create, div, keepingFocus, panel, setIdle, setText } from "../dom.ts";
import type { Router } from "../router.ts";
import type { ByControl, Runner } from "../runner.ts";
import { createRow, type Row } from "./row.ts";

export interface ControlsPanel {
  readonly element: HTMLElement;
  render(entry: Entry, runner: Runner | undefined): void;
}

export function createControlsPanel(router: Router): ControlsPanel {
  const body = div("panel-body");
  const hint = create("p", { className: "hint" });
  const layoutRows = div("layout-rows");
  const layout = create(
    "div",
    { className: "layout", role: "group", ariaLabel: "Layout" },
    create("h3", {}, "Layout"),
    layoutRows,
  );
  const onclick = () => router.change({ values: new Map() });
  const resetAll = create("button", { className: "quiet", onclick }, "Reset all");
  let shown: string | undefined;
  let rows = new Map<string, Row>();
  /** Kept while the frame loads again, so that the fields do not blink. */
  let current: ByControl = new Map();

  function set(name: string, value: string | undefined): void {
    const values = new Map(router.address.values);
    if (value !== undefined) values.set(name, value);
    else if (!values.delete(name)) return;
    router.change({ values });
  }

  function render(entry: Entry, runner: Runner | undefined): void {
    if (shown !== (shown = entry.name)) [rows, current] = [new Map(), new Map()];
    const { values } = router.address;
    const old = rows;
    rows = new Map();
    // A frame that has stopped cannot say what a control holds once it is reset.
    current = runner?.current() ?? new Map([...current].filter(([name]) => !values.has(name)));

    function draw(control: Control): HTMLElement {
      const { name } = control;
      const key = `${control.kind} ${control.isLayout} ${name}`;
      const row = old.get(key) ?? createRow(control, (value) => set(name, value));
      rows.set(key, row);
      row.render({
        control,
        value: values.get(name),
        current: current.get(name),
        fault: runner?.faults.get(name),
      });
      return row.element;
    }

    const fields = entry.controls.filter((control) => !control.isLayout).map(draw);
    const sizes = entry.controls.filter((control) => control.isLayout).map(draw);
    setText(
      hint,
      entry.kind === "example"
        ? "An example has no controls: its template sets the values."
        : "This component has no properties to set.",
    );
    keepingFocus(() => {
      arrange(layoutRows, sizes);
      arrange(body, [...(fields.length > 0 ? fields : [hint]), ...(sizes.length > 0 ? [layout] : [])]);
    });
    resetAll.hidden = entry.controls.length === 0;
    setIdle(resetAll, values.size === 0);
  }

  return { element: panel("controls", "Controls", [resetAll], body), render };
}
