import { answerOf } from "./commands.js";
import { installFromSystem } from "./system.js";

/** The released workspace's screenshots were taken on Linux, with DejaVu and Liberation. */
export async function ensureFonts() {
  if (process.platform !== "linux") return;
  const installed = answerOf(["fc-list", ":", "family"]) ?? "";
  if (["DejaVu Sans", "Liberation Serif"].every((family) => installed.includes(family))) return;
  await installFromSystem("the DejaVu and Liberation fonts", {
    "apt-get": ["fontconfig", "fonts-dejavu-core", "fonts-liberation"],
    dnf: ["fontconfig", "dejavu-sans-fonts", "liberation-serif-fonts"],
    pacman: ["fontconfig", "ttf-dejavu", "ttf-liberation"],
    zypper: ["fontconfig", "dejavu-fonts", "liberation-fonts"],
    apk: ["fontconfig", "font-dejavu", "font-liberation"],
  });
}
