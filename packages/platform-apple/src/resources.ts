import { addAssets, FileSet, findIcon, iconAs, written, type NamedFile } from "@paxc/platform-shared";
import { basename } from "node:path";
import { layoutOf, RESOURCES } from "./layout.ts";
import type { Planning } from "./package.ts";

const MAC_ICONS = [16, 32, 128, 256, 512].flatMap((points) =>
  [1, 2].map((scale) => ({
    pixels: points * scale,
    about: { idiom: "mac", scale: `${scale}x`, size: `${points}x${points}` },
  })),
);
/** Xcode makes the other sizes. */
const IOS_ICONS = [{ pixels: 1024, about: { idiom: "universal", platform: "ios", size: "1024x1024" } }];

/** Adds the assets of the app and its libraries. Xcode puts them all in one folder, and skips hidden files. */
export function addResources(planning: Planning): void {
  const { files, report, disk } = planning;
  const assets = new FileSet();
  addAssets({ ...planning, files: assets });
  const named = new Map<string, string>();
  const added = [];
  for (const asset of assets.sorted().filter(({ path }) => !path.includes("/."))) {
    if (asset.kind !== "copy") continue;
    const name = basename(asset.path);
    const rival = named.get(name);
    if (rival === undefined) {
      named.set(name, asset.source);
      added.push({ ...asset, path: `${RESOURCES}/${asset.path}` });
    } else if (!disk.read(rival).equals(disk.read(asset.source))) {
      const message = `\`${report.nameOf(asset.source)}\` and \`${report.nameOf(rival)}\` differ, but an Apple app keeps its assets by name alone`;
      report.atFile("asset-conflict", asset.source, message, "rename one of them");
    }
  }
  files.deleteWhere((path) => path.startsWith(`${RESOURCES}/`) && named.has(basename(path)));
  for (const asset of added) files.set(asset);
}

/** Replaces the host's app icon. The App Store refuses one for iOS that has an alpha channel. */
export async function addIcon(icon: NamedFile, planning: Planning): Promise<void> {
  if (!findIcon(icon, planning)) return;
  const { platform, iconSet } = layoutOf(planning.request.target);
  planning.files.deleteWhere((path) => path.startsWith(`${iconSet}/`));
  const images = [];
  for (const { pixels, about } of platform === "macos" ? MAC_ICONS : IOS_ICONS) {
    const png = await iconAs({ size: pixels, isExact: true, isOpaque: platform === "ios" }, icon, planning);
    if (!png) return;
    const filename = `icon-${about.size}${"scale" in about ? `@${about.scale}` : ""}.png`;
    planning.files.set(written(`${iconSet}/${filename}`, png));
    images.push({ filename, ...about });
  }
  const contents = { images, info: { author: "xcode", version: 1 } };
  planning.files.set(written(`${iconSet}/Contents.json`, `${JSON.stringify(contents, null, 2)}\n`));
}
