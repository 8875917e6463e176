import type { Profile } from "@paxc/cartridge";
import { ToolError } from "@paxc/diagnostics";
import type { RunOptions } from "@paxc/system";
import type { AppleSdk } from "@paxc/toolchain";
import { runTool } from "./tool.ts";

export interface SigningRequest {
  readonly sdk: AppleSdk;
  readonly profile: Profile;
  readonly team: string | undefined;
  /** A certificate's name, a part of it, or its SHA-1. */
  readonly identity: string | undefined;
  /** The id of the device that the app is for, which Xcode may then register with the team. */
  readonly device?: string | undefined;
}

export interface Signing {
  readonly isSigned: boolean;
  /** For xcodebuild. */
  readonly args: readonly string[];
}

const AD_HOC = "-";
const UNSIGNED = {
  isSigned: false,
  args: ["CODE_SIGNING_ALLOWED=NO", "CODE_SIGNING_REQUIRED=NO", "CODE_SIGN_IDENTITY="],
};

export function signingFor({ sdk, profile, team, identity, device }: SigningRequest): Signing {
  if (sdk === "iphonesimulator") return UNSIGNED;
  const manual = (name: string) => ({
    isSigned: true,
    args: ["CODE_SIGN_STYLE=Manual", `CODE_SIGN_IDENTITY=${name}`],
  });
  // An app for iOS needs a provisioning profile too, which automatic signing finds.
  if (identity !== undefined && (sdk === "macosx" || team === undefined)) return manual(identity);
  if (team === undefined) return sdk === "macosx" && profile === "release" ? manual(AD_HOC) : UNSIGNED;
  const registration = device === undefined ? [] : ["-allowProvisioningDeviceRegistration"];
  const settings = ["CODE_SIGN_STYLE=Automatic", `CODE_SIGN_IDENTITY=${identity ?? "Apple Development"}`];
  return { isSigned: true, args: ["-allowProvisioningUpdates", ...registration, ...settings] };
}

/** Xcode would find out only after it had compiled the host. */
export async function requireIdentity(identity: string, options: RunOptions): Promise<void> {
  if (identity === AD_HOC) return;
  const listing = await runTool(
    "list the signing identities",
    ["security", "find-identity", "-v", "-p", "codesigning"],
    options,
  );
  const known = [...listing.matchAll(/^\s*\d+\) ([\dA-F]{40}) "(.*)"/gm)];
  if (known.some(([, hash, name]) => hash === identity.toUpperCase() || name!.includes(identity))) return;
  const others = known.map(([, , name]) => `\`${name}\``).join(", ") || "none";
  throw new ToolError(`the keychain has no signing identity \`${identity}\`; it has ${others}`);
}

export async function verifySignature(app: string, options: RunOptions): Promise<void> {
  await runTool("verify the app's signature", ["codesign", "--verify", "--deep", "--strict", app], options);
}
