import { expect } from "@jest/globals";
import type { Monorepo } from "./monorepo.ts";
import { expectWorkingSite } from "./page.ts";

export const BUILD_SHOP = ["run", "shop:build-web:development"];

export const chain = (status: string, project = "shop") =>
  Object.fromEntries(
    ["manifest", "cartridge", "build-web"].map((target) => [`${project}:${target}`, status]),
  );

/** A newcomer's first minutes, after `nx add`. */
export async function expectFirstAppToWork(monorepo: Monorepo): Promise<void> {
  await monorepo.nx("generate", "pax-app", "shop");
  await monorepo.nx("generate", "pax-component", "PriceTag", "--props", "label:String,cents:u32");
  monorepo.files.write({
    "apps/shop/src/lib.pax": (text) => `<PriceTag width=200px height=56px label="Two euros" />\n${text}`,
  });
  expect(await monorepo.tasks(BUILD_SHOP)).toEqual(chain("ran"));
  await expectWorkingSite(monorepo.files.path("apps/shop/dist/web"), "Shop", "Two euros");
  expect(await monorepo.tasks(BUILD_SHOP)).toEqual(chain("hit"));
}
