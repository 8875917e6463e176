import type { AppOptions } from "@paxc/build";
import type { Flags } from "./options.ts";

/** What the flags say of the artefact. */
export function appOptions(flags: Flags): Partial<AppOptions> {
  const { out, entry, profiling, expressions, precompress, stage, arch } = flags;
  return {
    ...{ out, entry, profiling, expressions, precompress, stage, arch },
    basePath: flags["base-path"],
    sizeReport: flags["size-report"],
    iosDevice: flags["ios-device"],
    team: flags["ios-development-team"],
    signingIdentity: flags["signing-identity"],
  };
}
