export { CHROMIUM_FLAGS, installedChromium } from "@paxc/toolchain";
export { type FixedClock, installFixedClock, installSeededRandomness } from "./fixed-clock.ts";
export { findTexts } from "./in-page.ts";
export type { TestChoices } from "./test-options.ts";
export { testProject, type TestOptions } from "./test-project.ts";
export { consoleErrorOf, isExternalUrl, waitForStart } from "./watch-page.ts";
export { watchTests } from "./watch-tests.ts";
