import { spellKey } from "@paxc/platform-shared";
import type { Planning } from "./package.ts";

const PREFIX = "dev.pax";
/** For every project. */
const PAX_CLIS_FOR_MACOS = `${PREFIX}.pax-app-macos`;
/** The edition of checks that brought the warning. */
const SINCE = 2;

/** The same on every machine, since a build may come from a cache. */
export function defaultBundleIdentifier(packageName: string): string {
  return `${PREFIX}.${segmentOf(packageName)}`;
}

/** An identifier can be registered to one team in the world, so a signed app needs one of its own. */
export function warnOfDefaultIdentifier({ request, report }: Planning): void {
  const { target, host, projectFolder } = request;
  const ours = defaultBundleIdentifier(host.name);
  const paxClis = target === "macos" ? PAX_CLIS_FOR_MACOS : paxClisForIos(host.name, projectFolder);
  report.atMetadata(
    "default-bundle-identifier",
    [],
    `the app is signed for a team as \`${ours}\`, which another team may have registered`,
    `set ${spellKey(["bundle_identifier"])}; an installed app keeps its data only under the identifier that it ` +
      `has, which is \`${ours}\` from paxc and \`${paxClis}\` from pax-cli`,
    SINCE,
  );
}

function segmentOf(packageName: string): string {
  return packageName.toLowerCase().replace(/[^a-z\d]+/g, "-");
}

export function paxClisForIos(packageName: string, realFolder: string): string {
  const segment = segmentOf(packageName).replace(/^-|-$/g, "") || "project";
  return [PREFIX, segment, fnv1a(["pax-ios-app-v1", packageName, realFolder].join("\0"))].join(".");
}

/** With 64 bits, in hexadecimal. */
function fnv1a(text: string): string {
  const step = (hash: bigint, byte: number) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return Buffer.from(text).reduce(step, 0xcbf29ce484222325n).toString(16).padStart(16, "0");
}
