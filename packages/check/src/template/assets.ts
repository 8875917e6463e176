import { changeTo, NameIndex, offering, type Span } from "@paxc/diagnostics";
import type { PaxType } from "@paxc/analysis";
import { STD_CRATE } from "@paxc/pax";
import { ADDRESS_PROPERTIES, type Part } from "@paxc/pax/language";
import { entryOf, perObject } from "@paxc/rust";
import type { Context } from "../context.ts";
import type { ProjectContext } from "../project.ts";
import { writtenStrings } from "../types/alternatives.ts";
import type { Settable } from "./selectors.ts";

const ASSET_FILE = /^(?:\.?\/)?assets\/.+\.(?:png|jpe?g|gif|webp|avif|svg|css|woff2?|ttf|otf)$/i;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/(?!assets\/)|\.\.\/|$)/i;

interface Listing {
  readonly files: NameIndex;
  /** Their names end in `/`. */
  readonly folders: NameIndex;
}

const listings = perObject<ProjectContext, Map<string, Listing>>(() => new Map());

/** Looks for the files that a property's value names. */
export function checkAssets(
  context: Context,
  value: Part,
  property: string,
  targets: readonly Settable[],
): void {
  const strings = writtenStrings(value);
  if (strings.length === 0) return;
  const types = targets.map(({ type }) => type);
  const use = stringUseOf(property, types, value.type.kind === "object");
  for (const { text, span } of strings) if (span && namesFile(text, use)) checkAsset(context, text, span);
}

/** Whether a string is loaded as a file, is shown as text, or may be either. */
export type StringUse = "address" | "text" | "unknown";

export function stringUseOf(
  property: string,
  owners: readonly (PaxType | undefined)[],
  isInObject: boolean,
): StringUse {
  const isAddress = owners.some(
    (type) => type?.crate.libName === STD_CRATE && ADDRESS_PROPERTIES.get(type.name) === property,
  );
  if (isAddress) return "address";
  // Any other property of a primitive shows its string as text. Inside a value, such as a font, it may be a path.
  return !isInObject && owners.every((type) => type?.role.kind === "primitive") ? "text" : "unknown";
}

/** Whether the string stands for a file of the project. */
export function namesFile(text: string, use: StringUse): boolean {
  return use === "address" ? !ELSEWHERE.test(text) : use === "unknown" && ASSET_FILE.test(text);
}

function checkAsset(context: Context, address: string, span: Span): void {
  const { project } = context;
  // A library's path may be meant for the app's folder, and a build script may write the file.
  if (project.isLibrary || project.ask((it) => listingOf(".", it).files.has("build.rs"))) return;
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

function listingOf(folder: string, project: ProjectContext): Listing {
  return entryOf(listings(project), folder, () => {
    const names = project.sources.list(folder) ?? [];
    return {
      files: new NameIndex(names.filter((name) => !name.endsWith("/"))),
      folders: new NameIndex(names.filter((name) => name.endsWith("/"))),
    };
  });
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
    const parent = `${folder}/${path}`.slice(0, -1);
    const entry = context.project.ask((project) => {
      const names = listingOf(parent, project)[wanted.endsWith("/") ? "folders" : "files"];
      return names.has(wanted) ? wanted : names.nearest(wanted);
    });
    if (!entry) return undefined;
    path += entry;
  }
  return path;
}
