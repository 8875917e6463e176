import { copied, findIcon, iconAs, written } from "@paxc/platform-shared";
import { extname } from "@paxc/system/path";
import type { WebMetadata } from "./metadata.ts";
import type { Planning } from "./planning.ts";

const SIZE = 64;
/** Icons in these formats are left for the browser to scale. */
const SERVED_AS_IS = [".svg", ".ico", ".webp", ".avif", ".gif", ".bmp", ".tif", ".tiff"];

/** Adds the favicon that the metadata asks for, and returns its path in the site. */
export async function addFavicon(metadata: WebMetadata, planning: Planning): Promise<string | undefined> {
  const named = metadata.favicon ?? metadata.icon;
  const source = named && findIcon(named, planning);
  if (!source) return undefined;

  if (metadata.favicon || SERVED_AS_IS.includes(extname(source).toLowerCase())) {
    const path = `pax-favicon${/^\.\w+$/.test(extname(source)) ? extname(source) : ".ico"}`;
    planning.files.set(copied(path, source));
    return path;
  }
  const png = await iconAs({ size: SIZE }, named, planning);
  if (!png) return undefined;
  planning.files.set(written("pax-favicon.png", png));
  return "pax-favicon.png";
}
