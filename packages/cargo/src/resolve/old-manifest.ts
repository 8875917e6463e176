// A Cargo.toml that was written for the previous series of Pax.
import { dependenciesOf, requirementEdits, type LocalPackage, type LocalProject } from "@paxc/cargo-model";
import { diagnose, ProjectError, type Edit, type Fix } from "@paxc/diagnostics";
import { EXPECTED_ENGINE, PREVIOUS_SERIES, REMOVED_FEATURES } from "@paxc/pax";
import { isEngineCrate } from "../generate/pax-features.ts";

const FEATURES = REMOVED_FEATURES.map((name) => `\`${name}\``).join(" and ");

export const isPrevious = (version: string): boolean =>
  `${version.trim()}.`.startsWith(`${PREVIOUS_SERIES}.`);

export const UPGRADE_HINT = `\`paxc check --fix\` requires version "${EXPECTED_ENGINE}", removes Pax's old features ${FEATURES}, and updates the templates`;

function editsFor(owner: LocalPackage): Edit[] {
  const keys = dependenciesOf(owner.manifest).flatMap((it) => (isEngineCrate(it) ? it.key : []));
  // A requirement may be inherited.
  const files = new Map([owner.file, owner.workspace.file].map((file) => [file.path, file]));
  return [...files.values()].flatMap((file) =>
    requirementEdits(file, {
      concerns: (key) => keys.includes(key),
      version(requirement) {
        const [, operator, version] = /^\s*([=^~]?)\s*([\d.]+)\s*$/.exec(requirement) ?? [];
        return version && isPrevious(version) ? operator + EXPECTED_ENGINE : undefined;
      },
      removedFeatures: REMOVED_FEATURES,
    }),
  );
}

export function upgradeFixes(owner: LocalPackage): Fix[] {
  const edits = editsFor(owner);
  return edits.length > 0 ? [{ title: `Update for Pax ${EXPECTED_ENGINE}`, isCertain: true, edits }] : [];
}

/**
 * Adds the cause to cargo's refusal. The features are not looked for beforehand, since cargo lets a dependency
 * have them as long as nothing turns them on.
 */
export function explainOldFeatures(error: unknown, { packages }: LocalProject): never {
  if (!(error instanceof ProjectError)) throw error;
  const found = [...packages.values()].flatMap((owner) => {
    const fixes = upgradeFixes(owner);
    if (!fixes[0]) return [];
    const { file, line, column, endLine, endColumn } = fixes[0].edits[0]!;
    const message = `Pax no longer has the features ${FEATURES}`;
    const hint = "remove what turns them on, or run `paxc check --fix`";
    return diagnose("removed-pax-feature", { file, line, column, endLine, endColumn }, message, {
      hint,
      fixes,
    });
  });
  throw new ProjectError([...found, ...error.diagnostics]);
}
