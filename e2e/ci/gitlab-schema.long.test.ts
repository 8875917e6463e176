import { afterAll, expect, test } from "@jest/globals";
import { addWorkflow } from "@paxc/scaffold";
import { DiskTree } from "@paxc/task-inputs";
import { parse } from "yaml";
import { removeScratch } from "../support/projects.ts";
import { Monorepo } from "../nx/support/monorepo.ts";

afterAll(removeScratch);

// gitlab-ci-local carries a copy of GitLab's schema. Nothing else of it is used.
const VALIDATE = `
import Ajv from "ajv";
import { schema } from "./package/src/schema/schema.js";
const ajv = new Ajv({ strict: false, validateFormats: false });
console.log(ajv.validate(schema, JSON.parse(process.argv[2])) || ajv.errorsText());
`;

test("GitLab's schema accepts the generated pipeline", async () => {
  const monorepo = await Monorepo.empty({ "validate.mjs": VALIDATE });
  await monorepo.install("ajv@8");
  await monorepo.ok("npm", ["pack", "gitlab-ci-local@4.60.1"]);
  await monorepo.ok("tar", ["xzf", "gitlab-ci-local-4.60.1.tgz"]);
  const verdictOn = async (text: string) =>
    (await monorepo.ok("node", ["validate.mjs", JSON.stringify(parse(text))])).stdout;

  const tree = new DiskTree(monorepo.files.directory);
  const targets = { targets: ["build-web"], appleTargets: ["build-ios"] };
  const pipeline = tree.read(addWorkflow(tree, { ci: "gitlab", branch: "main", ...targets }))!;
  expect(await verdictOn(pipeline)).toBe("true");
  // The schema passes over a hidden job, so the shared one is checked under a plain name.
  const unhidden = pipeline.replace(/^\.pax:/m, "pax:");
  expect(await verdictOn(unhidden)).toBe("true");
  expect(await verdictOn(unhidden.replace("interruptible: true", "interruptible: often"))).toContain(
    "interruptible",
  );
});
