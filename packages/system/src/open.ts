function opener(): string | undefined {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (BROWSER) return BROWSER === "none" ? undefined : BROWSER;
  if (process.platform === "darwin") return "open";
  // With no display, xdg-open would start a text browser in our terminal.
  return DISPLAY || WAYLAND_DISPLAY ? "xdg-open" : undefined;
}

/** A convenience: where there is no browser, the printed address serves instead. */
export function openInBrowser(url: string): void {
  const program = opener();
  if (program === undefined) return;
  const { spawn } = process.getBuiltinModule("node:child_process");
  spawn(program, [url], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}
