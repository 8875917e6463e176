import { spellKey, type MetadataKey, type NamedFile } from "@paxc/platform-shared";
import { resolve } from "node:path";
import { defaultBundleIdentifier, warnOfDefaultIdentifier } from "./bundle-identifier.ts";
import type { AppleTarget, Planning } from "./package.ts";
import { faultIn, isDictionary, readDictionary, type Dictionary } from "./property-list.ts";

/** `[package.metadata.pax]` and the target's tables, checked and merged. */
export interface AppleMetadata {
  readonly title: string;
  readonly icon: NamedFile | undefined;
  readonly bundleIdentifier: string;
  readonly version: string;
  readonly buildNumber: string;
  readonly team: string | undefined;
  /** Its name or UUID. */
  readonly provisioningProfile: string | undefined;
  readonly infoPlist: Dictionary;
  readonly entitlements: Dictionary;
}

interface Layer {
  readonly key: MetadataKey;
  readonly table: Dictionary;
}

interface Text {
  readonly key: MetadataKey;
  readonly value: string;
}

/** Weakest first. */
const TABLES: Readonly<Record<AppleTarget, readonly string[]>> = {
  macos: ["macos"],
  ios: ["ios"],
  ipados: ["ios", "ipados"],
};

const SIGNING = "Xcode's signing";

/** The entries that a project may not write itself, with what does. */
const MANAGED: Readonly<Record<"info_plist" | "entitlements", Readonly<Record<string, string>>>> = {
  info_plist: {
    CFBundleIdentifier: "`bundle_identifier`",
    CFBundleDisplayName: "`title`",
    CFBundleName: "`title`",
    CFBundleShortVersionString: "`marketing_version`",
    CFBundleVersion: "`build_number`",
    CFBundleExecutable: "Xcode",
    CFBundlePackageType: "Xcode",
  },
  entitlements: {
    "application-identifier": SIGNING,
    "com.apple.application-identifier": SIGNING,
    "com.apple.developer.team-identifier": SIGNING,
    "get-task-allow": SIGNING,
    "com.apple.security.get-task-allow": SIGNING,
  },
};

export function readAppleMetadata(planning: Planning): AppleMetadata {
  const { request } = planning;
  const { host, target } = request;
  const common = layerOf(host.pax, [], planning);
  const own = TABLES[target].map((name) => layerOf(common.table[name], [name], planning));
  const layers = [common, ...own];
  for (const name of ["entitlements", "entitlements_file"].filter((it) => it in common.table)) {
    refuse(planning, [name], "cannot serve every platform", "move it under `macos`, `ios` or `ipados`");
  }

  const strongest = (name: string, pattern?: RegExp, allowed?: string): Text | undefined => {
    const found = layers.map((layer) => textIn(layer, name, planning)).findLast(Boolean);
    if (found && pattern?.test(found.value) === false)
      refuse(planning, found.key, `may hold only ${allowed}`);
    return found;
  };
  const setting = (name: string) => strongest(name, /^[\w.+-]+$/, "letters, digits and . + - _")?.value;
  const icon = strongest("icon");
  const identifier = strongest("bundle_identifier", /^[a-z\d.-]+$/i, "letters, digits, hyphens and dots");
  const team =
    request.team ?? (strongest("development_team", /^[a-z\d]*$/i, "letters and digits")?.value || undefined);
  if (team !== undefined && !identifier) warnOfDefaultIdentifier(planning);
  return {
    title: strongest("title")?.value ?? host.name,
    icon: icon && { key: icon.key, path: icon.value },
    bundleIdentifier: identifier?.value ?? defaultBundleIdentifier(host.name),
    // Apple takes nothing but the numbers of a version such as 1.2.0-beta.1.
    version: setting("marketing_version") ?? host.version.replace(/[-+].*/, ""),
    buildNumber: setting("build_number") ?? "1",
    team,
    provisioningProfile: strongest("provisioning_profile")?.value || undefined,
    infoPlist: Object.assign({}, ...layers.flatMap((layer) => entriesOf(layer, "info_plist", planning))),
    entitlements: Object.assign({}, ...own.flatMap((layer) => entriesOf(layer, "entitlements", planning))),
  };
}

function refuse({ report }: Planning, key: MetadataKey, fault: string, hint?: string): undefined {
  report.atMetadata("invalid-apple-metadata", key, `${spellKey(key)} ${fault}`, hint);
}

function layerOf(value: unknown, key: MetadataKey, planning: Planning): Layer {
  if (value !== undefined && !isDictionary(value)) refuse(planning, key, "must be a table");
  return { key, table: isDictionary(value) ? value : {} };
}

function textIn({ key: above, table }: Layer, name: string, planning: Planning): Text | undefined {
  const [key, value] = [[...above, name], table[name]];
  if (value === undefined) return undefined;
  if (typeof value !== "string") return refuse(planning, key, "must be a string");
  return faultIn(value) ? refuse(planning, key, `holds ${faultIn(value)}`) : { key, value };
}

/** The file's, then the table's. Each entry replaces an earlier one whole, so that no permission is merged in. */
function entriesOf(layer: Layer, kind: keyof typeof MANAGED, planning: Planning): Dictionary[] {
  const file = textIn(layer, `${kind}_file`, planning);
  const inline = layerOf(layer.table[kind], [...layer.key, kind], planning);
  const sources = [...(file ? [{ key: file.key, table: readFile(file, planning) ?? {} }] : []), inline];
  for (const { key, table } of sources) {
    for (const [name, value] of Object.entries(table)) {
      const place = table === inline.table ? [...key, name] : key;
      if (Object.hasOwn(MANAGED[kind], name)) {
        const message = `\`${name}\` is set by ${MANAGED[kind][name]}`;
        planning.report.atMetadata("invalid-apple-metadata", place, message, "remove the entry");
      }
      const fault = faultIn([name, value]);
      if (fault) refuse(planning, place, `holds ${fault}, which a property list cannot`);
    }
  }
  return sources.map(({ table }) => table);
}

function readFile({ key, value: path }: Text, planning: Planning): Dictionary | undefined {
  const source = resolve(planning.request.projectFolder, path);
  if (!planning.disk.isFile(source)) return refuse(planning, key, `names \`${path}\`, which is not there`);
  const dictionary = readDictionary(planning.disk.read(source));
  if (typeof dictionary !== "string") return dictionary;
  return refuse(planning, key, `names \`${path}\`, which is not a property list: ${dictionary}`);
}
