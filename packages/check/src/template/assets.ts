import { changeTo, nearestName, offering, type Span } from "@paxc/diagnostics";
import { STD_CRATE } from "@paxc/pax";
import { ADDRESS_PROPERTIES, type Part } from "@paxc/pax/language";
import { entryOf } from "@paxc/rust";
import type { Context } from "../context.ts";
import { writtenStrings } from "../types/alternatives.ts";
import type { Settable } from "./selectors.ts";

const ASSET_FILE = /^(?:\.?\/)?assets\/.+\.(?:png|jpe?g|gif|webp|avif|svg|css|woff2?|ttf|otf)$/i;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/(?!assets\/)|\.\.\/|$)/i;

/** A search for a slip costs as much as the folder is large, so a template gets only so many. */
const MAX_SEARCHES = 20;

/** What the check of one template has learnt of the folders. */
interface Folders {
  readonly listings: Map<string, ReadonlySet<string>>;
  missing: number;
}

const known = new WeakMap<Context, Folders>();
const foldersOf = (context: Context) => entryOf(known, context, () => ({ listings: new Map(), missing: 0 }));

/** Looks for the files that a property's value names. */
export function checkAssets(
  context: Context,
  value: Part,
  property: string,
  targets: readonly Settable[],
): void {
  const strings = writtenStrings(value);
  if (strings.length === 0) return;
  const isAddress = targets.some(
    ({ type }) => type?.crate.libName === STD_CRATE && ADDRESS_PROPERTIES.get(type.name) === property,
  );
  // Any other property of a primitive shows its string as text. Inside a value, such as a font, it may be a path.
  const isText = value.type.kind !== "object" && targets.every(({ type }) => type?.role.kind === "primitive");
  for (const { text, span } of strings) {
    if (span && (isAddress ? !ELSEWHERE.test(text) : !isText && ASSET_FILE.test(text)))
      checkAsset(context, text, span);
  }
}

function checkAsset(context: Context, address: string, span: Span): void {
  const { project } = context;
  // A library's path may be meant for the app's folder, and a build script may write the file.
  if (project.isLibrary || listingOf(".", context).has("build.rs")) return;
  const segments = decoded(address.replace(/[?#].*/, ""))
    .split("/")
    .filter((segment) => segment !== "" && segment !== ".");
  const inAssets = (path: readonly string[]) =>
    [...project.ask(({ analysis }) => analysis.assetFolders), "assets"]
      .map((folder) => nearestFile(context, folder, path))
      .map((found) => found && `assets/${found}`);
  const isUnderAssets = segments[0] === "assets";
  const found = [
    nearestFile(context, "public", segments),
    ...inAssets(isUnderAssets ? segments.slice(1) : segments),
  ];
  const wanted = segments.join("/");
  if (found.includes(wanted)) return;
  foldersOf(context).missing++;
  const nearest = found.find(Boolean);
  const caseNote =
    nearest?.toLowerCase() === wanted.toLowerCase() ? " Letter case matters once the site is deployed" : "";
  context.report("missing-asset", span, `there is no file \`${address}\``, {
    hint: nearest
      ? offering(
          `did you mean \`${nearest}\`?${caseNote}`,
          changeTo(`"${nearest}${/[?#].*/.exec(address)?.[0] ?? ""}"`),
        )
      : "an app is served with its `assets/` folder and the contents of `public/`",
  });
}

function listingOf(folder: string, context: Context): ReadonlySet<string> {
  const list = () => context.project.ask(({ sources }) => sources.list(folder) ?? []);
  return entryOf(foldersOf(context).listings, folder, () => new Set(list()));
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The path itself if it exists in the folder, or else one that differs by a slip in each name. */
function nearestFile(context: Context, folder: string, segments: readonly string[]): string | undefined {
  let path = "";
  for (const [at, segment] of segments.entries()) {
    const wanted = at < segments.length - 1 ? `${segment}/` : segment;
    const entries = listingOf(`${folder}/${path}`.slice(0, -1), context);
    if (!entries.has(wanted) && foldersOf(context).missing >= MAX_SEARCHES) return undefined;
    const entry = entries.has(wanted)
      ? wanted
      : nearestName(
          wanted,
          [...entries].filter((name) => name.endsWith("/") === wanted.endsWith("/")),
        );
    if (!entry) return undefined;
    path += entry;
  }
  return path;
}
