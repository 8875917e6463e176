import {
  asString,
  dependenciesOf,
  faultAt,
  KeyPlaces,
  type LocalPackage,
  type LocalProject,
} from "@paxc/cargo-model";
import { EXPECTED_ENGINE, isSupported, SUPPORTED_SERIES } from "@paxc/pax";
import { diagnose, ProjectError } from "@paxc/diagnostics";
import { isEngineCrate } from "../generate/pax-features.ts";
import { isPrevious, UPGRADE_HINT, upgradeFixes } from "./old-manifest.ts";

/** Catches a requirement that names another series, before cargo downloads anything for it. */
export function checkRequirements({ packages }: LocalProject): void {
  for (const owner of packages.values()) {
    for (const { key, spec } of dependenciesOf(owner.manifest).filter(isEngineCrate)) {
      const [, version] =
        /^\s*[=^~]?\s*((?:[1-9]\d*|0\.\d+)[^,]*)$/.exec(asString(spec["version"]) ?? "") ?? [];
      if (version !== undefined && !isSupported(version)) throw unsupported(owner, key, version);
    }
  }
}

export function checkEngineVersion({ ui }: LocalProject, version: string): void {
  if (isSupported(version)) return;
  throw unsupported(ui, dependenciesOf(ui.manifest).find(isEngineCrate)?.key ?? "dependencies", version);
}

export function notAPaxProject({ name, file }: LocalPackage): ProjectError {
  const hint = `add \`pax-kit = "${EXPECTED_ENGINE}"\` to its dependencies`;
  return faultAt("not-a-pax-project", file, "dependencies", `\`${name}\` does not depend on Pax`, hint);
}

function unsupported(owner: LocalPackage, key: string, version: string): ProjectError {
  const message = `this project uses Pax ${version}, but paxc builds only Pax ${SUPPORTED_SERIES}.x`;
  const fixes = isPrevious(version) ? upgradeFixes(owner) : [];
  const details = fixes[0]
    ? { hint: UPGRADE_HINT, fixes }
    : { hint: `require version "${EXPECTED_ENGINE}", then run \`cargo update\`` };
  const place = new KeyPlaces(owner.file).word(key);
  return new ProjectError([diagnose("unsupported-pax-version", place, message, details)]);
}
