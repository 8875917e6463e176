// Sets up what the tests in this folder run on.
import { SetupError } from "../../scripts/setup/commands.js";
import { CHECKOUT, npm, updateCheckout } from "./checkout.ts";
import { isWine, shutDown, succeed } from "./machine.ts";
import { installWine } from "./wine/install.ts";
import { installWorkspace } from "./workspace.ts";

try {
  if (isWine) await installWine();
  await updateCheckout();
  await succeed(npm("run", "bundle"), CHECKOUT);
  await installWorkspace();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`setup: ${error.message}`);
  process.exitCode = 3;
} finally {
  await shutDown();
}
