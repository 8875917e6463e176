import { hasOtherTargets, lintAllTargets, lintForWeb, type Project } from "@paxc/cargo";
import type { Bindings } from "@paxc/cartridge";
import { hasErrors, type Diagnostic } from "@paxc/diagnostics";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { mayHaveTests } from "./find-rust-tests.ts";
import { checkUnlessPlain } from "./pax-or-plain.ts";
import { inSession, type Session } from "./session.ts";
import { failAtOrigins, withCargo } from "./steps/cargo.ts";
import { cartridgeStep } from "./steps/cartridge.ts";

const REASON = "cargo knows which crates have changed";

/**
 * Gives rustc's and clippy's findings in any crate. A Pax crate's library is linted for the web, and its other
 * targets, like all of a plain crate, for this machine.
 */
export async function lintProject(given: ProjectOptions): Promise<BuildResult> {
  // The warnings about templates are for `check` to give and to deny.
  const options = { ...given, target: "web", profile: "debug", denyWarnings: false } as const;
  const checked = await checkUnlessPlain(options);
  if (checked?.success === false) return checked;

  async function work(session: Session) {
    const { project, runner } = session;
    if (checked) runner.diagnostics.push(...(await lintLibrary(session, checked.isApp === true)));
    if (!checked || mayHaveOtherTargets(project)) {
      const native = await session.forTests();
      const hasTemplates = checked !== undefined;
      const findings = await withCargo(session, REASON, (cargo) =>
        lintAllTargets(native, { ...cargo, hasTemplates }),
      );
      runner.diagnostics.push(...findings);
    }
    return {};
  }
  const { success, diagnostics, steps } = await inSession(options, "debug", work, { forTests: !checked });
  const findings = diagnostics
    .filter(({ severity, code }) => severity === "error" || code === "rustc-warning")
    .map((finding) => (given.denyWarnings ? denied(finding) : finding));
  return {
    success: success && !hasErrors(findings),
    diagnostics: findings,
    steps: [...(checked?.steps ?? []), ...steps],
  };
}

function denied(finding: Diagnostic): Diagnostic {
  return finding.severity === "error" ? finding : { ...finding, severity: "error", denied: true };
}

async function lintLibrary(session: Session, isApp: boolean): Promise<Diagnostic[]> {
  const bindings = isApp
    ? (await session.runner.run(cartridgeStep(session))).detail().cartridge.bindings
    : await bindingsOfLibrary(session);
  return withCargo(session, REASON, (cargo) =>
    lintForWeb(session.project, { ...cargo, bindings, swappable: true }).catch((error) =>
      failAtOrigins(error, bindings.app, session),
    ),
  );
}

async function bindingsOfLibrary({ project: { graph, sources }, memo }: Session): Promise<Bindings> {
  const [{ declarationsOf }, { sharedBindings }] = await Promise.all([
    import("@paxc/analysis"),
    import("@paxc/cartridge"),
  ]);
  const input = { graph, sources, memo };
  return sharedBindings(input, declarationsOf(input));
}

/** They take another build of the engine. The `main` that starts Pax's host is left to the native build. */
function mayHaveOtherTargets(project: Project): boolean {
  return hasOtherTargets(project) || mayHaveTests(project.directory);
}
