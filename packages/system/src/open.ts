import { systemProgram } from "./windows/folders.ts";
import { isWindows } from "./windows/is-windows.ts";

function opener(): string[] {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (BROWSER) return BROWSER === "none" ? [] : [BROWSER];
  if (process.platform === "darwin") return ["open"];
  // Not `start`, which would have cmd.exe read the address.
  if (isWindows) return [systemProgram("rundll32"), "url.dll,FileProtocolHandler"];
  // With no display, xdg-open would start a text browser in our terminal.
  return DISPLAY || WAYLAND_DISPLAY ? ["xdg-open"] : [];
}

/** A convenience: where there is no browser, the printed address serves instead. */
export function openInBrowser(url: string): void {
  const [program, ...args] = opener();
  if (program === undefined) return;
  const { spawn } = process.getBuiltinModule("node:child_process");
  spawn(program, [...args, url], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}
