/** Defined by the bundler, as a digest of all the code. */
declare const PAXC_FINGERPRINT: string | undefined;

/** Keys every cache entry. Unbundled sources have no fingerprint, so they share nothing between processes. */
export const compilerId: string =
  typeof PAXC_FINGERPRINT === "string" ? PAXC_FINGERPRINT : `source-${process.pid}-${Date.now()}`;
