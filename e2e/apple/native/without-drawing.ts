import { publishedCrate, type Project } from "@paxc/cargo";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { devCache } from "../../support/dev-cache.ts";

const DRAWING_CRATES = /^\[dependencies\.(core-graphics|piet|piet-coregraphics|pax-gpu)\]\n(.+\n)+/gm;
const BRIDGE = "src/core_graphics_c_bridge.rs";

/**
 * Pax's chassis for macOS draws with Metal, and elsewhere with Core Graphics, so it compiles only for Apple. This
 * gives the `[patch]` table of a copy that has its drawing switched off, and all else as it is.
 */
export async function chassisWithoutDrawing(project: Project): Promise<string> {
  const lines = [];
  for (const name of ["pax-chassis-common", "pax-chassis-macos"]) {
    const folder = devCache("without-drawing", project.engineVersion, name);
    lines.push(`${name} = { path = ${JSON.stringify(folder)} }`);
    if (existsSync(join(folder, "ready"))) continue;
    cpSync(await publishedCrate(project, name), folder, { recursive: true });
    const edit = (file: string, change: (text: string) => string) =>
      writeFileSync(join(folder, file), change(readFileSync(join(folder, file), "utf8")));
    edit("Cargo.toml", (text) => text.replace(DRAWING_CRATES, ""));
    if (name === "pax-chassis-common") {
      edit(BRIDGE, (text) =>
        text
          .replaceAll('#[cfg(not(any(target_os = "ios", target_os = "macos")))]', "#[cfg(any())]")
          .replace('#[cfg(target_os = "macos")]\npub fn native_scroller', "pub fn native_scroller"),
      );
    }
    writeFileSync(join(folder, "ready"), "");
  }
  return `\n[patch.crates-io]\n${lines.join("\n")}\n`;
}
