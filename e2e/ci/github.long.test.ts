import { afterAll, beforeAll, describe, expect, jest, test } from "@jest/globals";
import { rmSync } from "node:fs";
import { SLOW } from "../nx/support/monorepo.ts";
import { removeScratch } from "../support/projects.ts";
import { COMMIT, lockCrates, startCheckout } from "./checkout.ts";
import { canMakeRoots, CleanRoot, OWN_TOOLS } from "./clean-root.ts";
import { runGithubJob, RUNNER_TEMP } from "./jobs.ts";

jest.setTimeout(2 * SLOW);
afterAll(removeScratch);

(canMakeRoots ? describe : describe.skip)(
  "GitHub's job, in a root that starts with only Node and git",
  () => {
    let root: CleanRoot;
    beforeAll(async () => {
      root = await CleanRoot.create();
      await root.restoreStore(`${RUNNER_TEMP}/paxc`);
    });

    test.each([
      ["npm", undefined, "npm install", "npx"],
      ["pnpm", "pnpm@10.18.0", "pnpm install", "pnpm exec"],
      ["Yarn 1", "yarn@1.22.22", "yarn install", "yarn"],
      ["Yarn 4", "yarn@4.9.4", "corepack yarn install", "corepack yarn"],
      ["Bun", undefined, "npx --yes bun install", "npx --yes bun x"],
    ])("passes under %s, and finds the app for a Mac", async (name, packageManager, install, exec) => {
      const checkout = `/work/${name}`;
      await startCheckout(root, checkout, packageManager);
      // Corepack wants the registry's signature for these two, which a mirror may not keep. npm's copy stands in.
      await root.ok(`rm -rf ${OWN_TOOLS}`, "/");
      if (/^(pnpm|yarn@1)/.test(packageManager ?? ""))
        await root.ok(`npm install --global --prefix ${OWN_TOOLS} ${packageManager}`, "/");
      const generators = [
        "pax-app shop --skipLockfile",
        "pax-crate money --app shop --skipLockfile",
        "ci-workflow",
      ];
      await root.ok(
        [install, ...generators.map((it) => `${exec} nx generate nx-pax:${it}`)].join("\n"),
        checkout,
        { COREPACK_ENABLE_DOWNLOAD_PROMPT: "0" },
      );
      // With no test of its own, the app is started in the browser. GitLab's test covers screenshots.
      rmSync(root.path(checkout, "apps/shop/tests"), { recursive: true });
      lockCrates(root, checkout);
      await root.ok(`${COMMIT} && git clean -fdxq && rm -rf /nx`, checkout);
      const { passed, log, ...result } = await runGithubJob(root, checkout, "HEAD~1");
      if (!passed) throw new Error(log);
      expect(result).toMatchObject({ projects: ["money", "shop"], outputs: { projects: '["shop"]' } });
    });
  },
);
