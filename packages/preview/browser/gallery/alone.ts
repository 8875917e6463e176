// The page for `?only=NAME`: one entry, and nothing around it.
import { createBanner } from "./banner.ts";
import { create, div } from "./dom.ts";
import type { Project } from "./project.ts";
import type { Router } from "./router.ts";
import { createScreen } from "./screen.ts";

export function mountAlone(router: Router, onChange: () => void): (project: Project) => void {
  const screen = createScreen(router, { onChange });
  const banner = createBanner();
  const stage = div("stage", screen.device, screen.notices, banner.progress);
  document.body.append(create("main", { className: "alone" }, banner.errors, stage));
  return (project) => {
    const isFrameUp = screen.render(project);
    banner.render(isFrameUp ? { errors: [] } : project.status, isFrameUp);
  };
}
