import { diagnose, ProjectError, startOf, ToolError } from "@paxc/diagnostics";
import { remove, statIfPresent, writeFileAtomic } from "@paxc/system";
import { type AppleSdk } from "@paxc/toolchain";
import { join } from "node:path";
import type { PackageSummary } from "../package.ts";
import { signingFor, verifySignature, type SigningRequest } from "./signing.ts";
import { tryTool } from "./tool.ts";

export interface XcodeBuild extends Omit<SigningRequest, "team" | "hasProvisioningProfile"> {
  readonly packageFolder: string;
  readonly summary: PackageSummary;
  /** Xcode's own, which makes the next build quick. */
  readonly workFolder: string;
  readonly signal?: AbortSignal;
  readonly onStatus?: (line: string) => void;
}

const PLATFORMS: Readonly<Record<AppleSdk, string>> = {
  macosx: "macOS",
  iphoneos: "iOS",
  iphonesimulator: "iOS Simulator",
};

/** What is wrong with the machine or its accounts, and not with the project. */
const MACHINE_FAULT =
  /signing certificate|No profiles for|provisioning profile|development team|No Accounts?\b|Developer Mode|Unable to find a destination|is not installed|agreed to the Xcode/i;

/** Has Xcode compile the Swift host, assemble the app and sign it. Gives the app's path. */
export async function buildWithXcode(request: XcodeBuild): Promise<{ app: string; isSigned: boolean }> {
  const { packageFolder, summary, workFolder, sdk, profile, device, signal, onStatus } = request;
  const { team, hasProvisioningProfile } = summary;
  const signing = await signingFor({ ...request, team, hasProvisioningProfile }, { signal });
  const products = join(workFolder, "products");
  const app = join(products, `${summary.scheme}.app`);
  // Xcode leaves in a bundle what is no longer in the project.
  for (const bundle of [app, join(products, "PaxSwiftCartridge_PaxCartridgeAssets.bundle")]) remove(bundle);

  // The app's target names what the host's puts among the products, so the host goes first.
  for (const scheme of ["PaxHost", summary.scheme]) {
    onStatus?.(scheme);
    const args = [
      ...["-project", join(packageFolder, summary.project), "-scheme", scheme],
      ...["-configuration", profile === "release" ? "Release" : "Debug", "-sdk", sdk],
      ...["-destination", device === undefined ? `generic/platform=${PLATFORMS[sdk]}` : `id=${device}`],
      ...["-derivedDataPath", join(workFolder, "derived"), "-quiet"],
      ...signing.args,
      `CONFIGURATION_BUILD_DIR=${products}`,
      "build",
    ];
    const { ok, stdout, stderr } = await tryTool("xcodebuild", args, { signal });
    if (!ok) throw failure(`${stdout}${stderr}`, join(workFolder, "xcodebuild.log"));
  }
  if (!statIfPresent(app)?.isDirectory()) throw new ToolError(`xcodebuild succeeded, but left no ${app}`);
  if (signing.isSigned) await verifySignature(app, { signal });
  return { app, isSigned: signing.isSigned };
}

function failure(output: string, log: string): Error {
  writeFileAtomic(log, output);
  const lines = output.trim().split("\n");
  const errors = [...new Set(lines.filter((line) => /\berror:/.test(line)))];
  const cause = (errors.length > 0 ? errors : lines.slice(-10)).join("\n");
  if (MACHINE_FAULT.test(cause))
    return new ToolError(`Xcode cannot build the app on this Mac (see ${log}):\n${cause}`);
  return new ProjectError([
    diagnose("xcode-error", startOf("Cargo.toml"), cause, { hint: `the whole log is ${log}` }),
  ]);
}
