// Both count from the app's folder, and have the same layout.
export const SAVED_SCREENSHOTS = "tests/screenshots";
/** Holds the last run's pictures that were missing or differed. */
export const OFFERED_SCREENSHOTS = ".pax/test/screenshots";
