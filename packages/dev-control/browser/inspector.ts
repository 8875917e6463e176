// The inspector in the page.
import type { Inspection } from "./inspection.ts";

export function mountInspector(inspection: Inspection): void {
  const host = document.createElement("paxc-inspector");
  const button = Object.assign(document.createElement("button"), { ariaLabel: "Inspect the app" });
  button.style.cssText = "position: fixed; left: 12px; bottom: 12px; width: 28px; height: 28px";
  button.onclick = (): void => {
    button.title = inspection.obstacle() ?? `${inspection.shape().length / 3} nodes`;
  };
  host.attachShadow({ mode: "open" }).append(button);
  document.documentElement.append(host);
}
