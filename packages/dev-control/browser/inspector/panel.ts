// The open inspector: its parts, and how they bear on each other. Closing it ends all of their work.
import type { SourcePlace } from "../../../inspect/src/protocol.ts";
import type { Inspection } from "../inspection.ts";
import { createDetails } from "./details/details.ts";
import { createDock } from "./dock.ts";
import { create, div, setText } from "./dom.ts";
import { guarded, reasonOf } from "./guarded.ts";
import { createHighlight } from "./highlight.ts";
import { iconButton } from "./icons.ts";
import { createPicker } from "./picker.ts";
import { poll } from "./poll.ts";
import type { Settings } from "./settings.ts";
import { createBreadcrumbs } from "./tree/breadcrumbs.ts";
import { Tree } from "./tree/model.ts";
import { createSearch } from "./tree/search.ts";
import { createTreeView } from "./tree/view.ts";

export interface Panel {
  focus(): void;
  togglePicking(): void;
  /** What Esc does now, if it is the inspector's at all. */
  escapeAction(hasFocus: boolean): (() => void) | undefined;
  close(): void;
}

export function openPanel(
  root: ShadowRoot,
  inspection: Inspection,
  settings: Settings,
  close: () => void,
): Panel {
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const app = guarded(inspection);
  const panel = create("aside", { className: "panel", ariaLabel: "Inspector", tabIndex: -1 });
  const panes = div("panes");
  const obstacle = create("p", { className: "obstacle", role: "alert" });
  const failure = create("p", { className: "failure", role: "alert", onclick: () => setText(failure, "") });

  const dock = createDock(panel, panes, settings, signal);
  const highlight = createHighlight(app, dock.freeArea, signal);
  const tree = new Tree(draw);
  const search = createSearch(app, tree, { onChange: () => view.draw(), onLeave: focus }, signal);
  const view = createTreeView(
    app,
    tree,
    { hover: highlight.hover, isMatch: search.isMatch, openSource },
    signal,
  );
  const breadcrumbs = createBreadcrumbs(app, tree, highlight.hover);
  const details = createDetails(app, openInEditor, signal);
  const picker = createPicker(app, highlight.hover, (node) => {
    // It may have been mounted since the last refresh.
    refresh();
    tree.select(node);
    focus();
  });
  const internals = iconButton("layers", "Show the nodes inside pax-std's components", null, () => {
    settings.change({ showsInternals: !settings.now.showsInternals });
    refresh();
  });

  function draw(): void {
    view.draw();
    breadcrumbs.draw();
    details.show(tree.selected?.node);
    search.count();
    // An outline of the root would only frame the window.
    highlight.select(tree.selected?.parent && tree.selected.node);
  }

  function refresh(): void {
    let reason = app.obstacle();
    internals.ariaPressed = String(settings.now.showsInternals);
    try {
      if (reason === undefined) {
        tree.update(app.shape(), settings.now.showsInternals);
        search.refresh();
        draw();
      }
    } catch (error) {
      reason = reasonOf(error);
    }
    // What was last seen stays, dimmed, since it may explain a panic.
    const isStopped = reason !== undefined;
    const wasFocused = root.activeElement;
    setText(obstacle, reason ?? "");
    panes.inert = search.element.inert = picker.button.disabled = internals.disabled = isStopped;
    if (isStopped) picker.turn(false);
    if (isStopped && wasFocused?.closest("[inert], :disabled")) panel.focus();
  }

  function openInEditor(place: SourcePlace): void {
    setText(failure, "");
    app.openInEditor(place).catch((error: unknown) => {
      setText(failure, `Could not open ${place.file}:${place.line}. ${reasonOf(error)}`);
    });
  }

  function openSource(node: number): void {
    app.explain(node).then(
      ({ source }) => !signal.aborted && source && openInEditor(source),
      (error: unknown) => setText(failure, reasonOf(error)),
    );
  }

  function focus(): void {
    (panes.inert ? panel : view.element).focus({ preventScroll: true });
  }

  panel.onkeydown = (event) => {
    const isSlash = event.key === "/" && !(event.target instanceof HTMLInputElement);
    if (!isSlash && !(event.key === "f" && (event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    search.focus();
  };

  const closer = iconButton("close", "Close the inspector", "Escape", close);
  const toolbar = div("toolbar", picker.button, internals, search.element, ...dock.buttons, closer);
  panes.append(div("tree-pane", view.element, breadcrumbs.element), dock.divider, details.element);
  panel.append(toolbar, obstacle, panes, failure, dock.edge);
  const parts = [highlight.element, picker.glass, panel];
  root.append(...parts);
  poll(refresh, signal);

  return {
    focus,
    togglePicking() {
      picker.turn(!picker.isOn() && !picker.button.disabled);
      focus();
    },
    escapeAction(hasFocus) {
      if (picker.isOn()) return () => picker.turn(false);
      return hasFocus ? (search.isInUse() ? search.clear : close) : undefined;
    },
    close() {
      lifetime.abort();
      for (const part of parts) part.remove();
    },
  };
}
