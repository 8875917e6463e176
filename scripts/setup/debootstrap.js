import { programs } from "./commands.js";
import { installFromSystem } from "./system.js";

/** Only the user root, on Linux, can make a Debian root and enter it. */
export async function ensureDebootstrap() {
  if (process.platform !== "linux" || process.getuid() !== 0 || programs("debootstrap").length > 0) return;
  await installFromSystem("debootstrap", {
    "apt-get": ["debootstrap"],
    dnf: ["debootstrap"],
    pacman: ["debootstrap"],
  });
}
