// Loads a built site of examples/app in Chromium, and fails unless a click packs an item.
// Usage: node scripts/run-ts.js scripts/click-example.ts FOLDER
import { clickExample } from "../e2e/support/example-app.ts";

console.log((await clickExample(process.argv[2]!)).join("\n"));
