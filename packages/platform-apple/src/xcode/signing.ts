import type { Profile } from "@paxc/cartridge";
import { ToolError, UsageError } from "@paxc/diagnostics";
import type { RunOptions } from "@paxc/system";
import type { AppleSdk } from "@paxc/toolchain";
import { X509Certificate } from "node:crypto";
import { runTool } from "./tool.ts";

export interface SigningRequest {
  readonly sdk: AppleSdk;
  readonly profile: Profile;
  readonly team: string | undefined;
  /** A certificate's name, a part of it, or its SHA-1. */
  readonly identity: string | undefined;
  /** The app's target names a provisioning profile. */
  readonly hasProvisioningProfile?: boolean | undefined;
  /** The id of the device that the app is for, which Xcode may then register with the team. */
  readonly device?: string | undefined;
}

export interface Signing {
  readonly isSigned: boolean;
  /** For xcodebuild. */
  readonly args: readonly string[];
}

const AD_HOC = "-";
const DEVELOPMENT = "Apple Development";
/** Automatic signing takes only these, which name a kind of certificate. */
const GENERIC = [DEVELOPMENT, "iPhone Developer"];
const UNSIGNED = {
  isSigned: false,
  args: ["CODE_SIGNING_ALLOWED=NO", "CODE_SIGNING_REQUIRED=NO", "CODE_SIGN_IDENTITY="],
};

export async function signingFor(request: SigningRequest, options: RunOptions): Promise<Signing> {
  const { sdk, profile, identity, hasProvisioningProfile, device } = request;
  if (sdk === "iphonesimulator") return UNSIGNED;
  if (identity === undefined && request.team === undefined)
    return sdk === "macosx" && profile === "release" ? signed("Manual", AD_HOC, undefined) : UNSIGNED;

  const name = identity ?? DEVELOPMENT;
  const isManual = hasProvisioningProfile || (sdk === "macosx" && identity !== undefined);
  if (!isManual && !GENERIC.includes(name)) {
    throw new UsageError(
      `signing for iOS as \`${name}\` needs a provisioning profile; name one as \`provisioning_profile\` under ` +
        "[package.metadata.pax.ios], or leave out the identity and Xcode signs for the team",
    );
  }
  const team = request.team ?? (name === AD_HOC ? undefined : await teamOf(name, options));
  if (isManual) return signed("Manual", name, team);
  const registration = device === undefined ? [] : ["-allowProvisioningDeviceRegistration"];
  return signed("Automatic", name, team, ["-allowProvisioningUpdates", ...registration]);
}

/** These settings reach the targets of Swift packages too, which the project's own team does not. */
function signed(style: string, identity: string, team: string | undefined, flags: string[] = []): Signing {
  const settings = [`CODE_SIGN_STYLE=${style}`, `CODE_SIGN_IDENTITY=${identity}`];
  return { isSigned: true, args: [...flags, ...settings, ...(team ? [`DEVELOPMENT_TEAM=${team}`] : [])] };
}

/** Xcode would find out only after it had compiled the host. */
export async function requireIdentity(identity: string, options: RunOptions): Promise<void> {
  if (identity !== AD_HOC) await hashesOf(identity, options);
}

/** The SHA-1 of each certificate that `identity` may mean. */
async function hashesOf(identity: string, options: RunOptions): Promise<string[]> {
  const listing = await runTool(
    "list the signing identities",
    ["security", "find-identity", "-v", "-p", "codesigning"],
    options,
  );
  const known = [...listing.matchAll(/^\s*\d+\) ([\dA-F]{40}) "(.*)"/gm)];
  const found = known.filter(([, hash, name]) => hash === identity.toUpperCase() || name!.includes(identity));
  if (found.length > 0) return found.map(([, hash]) => hash!);
  const others = known.map(([, , name]) => `\`${name}\``).join(", ") || "none";
  throw new ToolError(`the keychain has no signing identity \`${identity}\`; it has ${others}`);
}

/** A certificate's organisational unit is its team. The id in its name may be a person's, and one's own has none. */
async function teamOf(identity: string, options: RunOptions): Promise<string | undefined> {
  const hashes = await hashesOf(identity, options);
  const listing = await runTool(
    "read the certificates",
    ["security", "find-certificate", "-a", "-p"],
    options,
  );
  const teams = new Set(
    (listing.match(/-----BEGIN CERTIFICATE-----[^]*?-----END CERTIFICATE-----/g) ?? [])
      .flatMap((text) => readCertificate(text) ?? [])
      .filter(({ fingerprint }) => hashes.includes(fingerprint.replaceAll(":", "")))
      .flatMap(({ subject }) => /^OU=([A-Z\d]{10})$/m.exec(subject)?.[1] ?? []),
  );
  if (teams.size <= 1) return [...teams][0];
  throw new UsageError(
    `\`${identity}\` could be of the teams ${[...teams].join(", ")}; name one with --ios-development-team`,
  );
}

/** A keychain may hold others' certificates that Node refuses. */
function readCertificate(text: string): X509Certificate | undefined {
  try {
    return new X509Certificate(text);
  } catch {
    return undefined;
  }
}

export async function verifySignature(app: string, options: RunOptions): Promise<void> {
  await runTool("verify the app's signature", ["codesign", "--verify", "--deep", "--strict", app], options);
}
