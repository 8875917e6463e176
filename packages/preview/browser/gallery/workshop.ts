// The whole gallery: its parts, and where they stand.
import { createAbout } from "./about.ts";
import { createBanner } from "./banner.ts";
import { createControlsPanel } from "./controls/panel.ts";
import { create, div, setText, span } from "./dom.ts";
import { createLog } from "./log.ts";
import type { Project } from "./project.ts";
import type { Router } from "./router.ts";
import { createScreen, findEntry } from "./screen.ts";
import { createDrawer } from "./sidebar/drawer.ts";
import { createSourcePanel } from "./source/panel.ts";
import { splitter } from "./splitter.ts";
import { createStage } from "./stage.ts";
import { createToolbar } from "./toolbar.ts";

/** A component may change its own properties, and does not say when. */
const POLL_MS = 400;

export function mountWorkshop(router: Router, onChange: () => void): (project: Project) => void {
  const log = createLog();
  const screen = createScreen(router, { onChange, onEvent: log.addEvent, onWarning: log.addWarning });
  const stage = createStage(screen);
  const toolbar = createToolbar(router, screen.reload);
  const banner = createBanner();
  const { sidebar, scrim, button } = createDrawer(router);
  const about = createAbout(router);
  const controls = createControlsPanel(router);
  const source = createSourcePanel();
  const [title, kind] = [create("h1"), span("kind")];

  const header = create(
    "header",
    { className: "header" },
    div("title", button, title, kind),
    toolbar.element,
  );
  const settings = div("settings", about.element, controls.element);
  const side = div("side", settings, log.element);
  stage.element.append(banner.progress);
  source.element.prepend(splitter(source.element, "height", "Height of the template"));
  side.prepend(splitter(side, "width", "Width of the panels"));
  const picture = div("picture", header, banner.errors, stage.element);
  const main = create("main", { className: "workshop" }, picture, side, source.element);
  document.body.append(div("gallery", sidebar.element, scrim, main));

  let shown: string | undefined;
  let refreshControls: (() => void) | undefined;
  setInterval(() => document.hidden || refreshControls?.(), POLL_MS);

  return (project) => {
    const entries = project.catalogue?.entries ?? [];
    const first = entries.find(({ errors }) => errors.length === 0) ?? entries[0];
    // It goes into the address, so that an edit which mends or adds an entry does not change what is shown.
    if (router.address.name === undefined && first) return router.change({ name: first.name });

    const entry = findEntry(project, router.address.name);
    main.classList.toggle("bare", !entry);
    if (shown !== (shown = entry?.name)) {
      log.clear();
      settings.scrollTo(0, 0);
    }
    setText(title, entry?.name ?? project.catalogue?.crate ?? "Previews");
    setText(kind, entry?.kind ?? "");
    sidebar.render(project.catalogue);
    toolbar.render();
    refreshControls = entry && (() => controls.render(entry, screen.runner));
    stage.setSize(router.address.size);
    banner.render(project.status, screen.render(project));
    if (!entry) return;
    about.render(entry, entries);
    source.render(entry);
    refreshControls?.();
  };
}
