import { afterAll, jest, test } from "@jest/globals";
import { removeScratch } from "../support/projects.ts";
import { installPeer, peerBuild, peerSite } from "../support/peer.ts";
import { Monorepo, SLOW } from "./support/monorepo.ts";
import { expectWorkingSite } from "./support/page.ts";

jest.setTimeout(3 * SLOW);
afterAll(removeScratch);

test("a generated app, with a library and both kinds of component, builds with pax-cli", async () => {
  installPeer();
  const monorepo = await Monorepo.withNx();
  await monorepo.nx("generate", "pax-app", "shop");
  await monorepo.nx("generate", "pax-lib", "ui", "--app=shop");
  await monorepo.nx("generate", "pax-component", "Badge", "--project=shop");
  await monorepo.nx("generate", "pax-component", "PriceTag", "--project=shop", "--props=label", "--inline");
  const tags = ['<UiCard title="Shared"', "<Badge y=60px", '<PriceTag y=120px label="Two euros"'];
  monorepo.files.write({
    "apps/shop/src/lib.pax": (text) =>
      tags.map((tag) => `${tag} width=200px height=56px />\n`).join("") + text,
  });
  const directory = monorepo.files.path("apps/shop");
  const { file, args, env } = peerBuild(directory);
  await monorepo.ok(file, args, env);
  await expectWorkingSite(peerSite(directory), "Shop", "Shared", "Badge", "Two euros");
});
