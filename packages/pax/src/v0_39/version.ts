/** The releases of Pax that this folder describes. */
export const SUPPORTED_SERIES = "0.39";

/** The version that new projects require, and that is assumed until a lock file names another. */
export const EXPECTED_ENGINE = "0.39.1";

/** `version` is a series or a full version, with no operator before it. */
export function isSupported(version: string): boolean {
  return `${version.trim()}.`.startsWith(`${SUPPORTED_SERIES}.`);
}
