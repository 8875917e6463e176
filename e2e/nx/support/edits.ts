import { expect } from "@jest/globals";
import { scratchFolder, snapshotOf, type Files } from "../../support/projects.ts";
import { ran, type Env, type Monorepo } from "./monorepo.ts";
import { commitAll } from "./package.ts";
import { append, APPS, replace } from "./team.ts";

export interface Edit {
  readonly name: string;
  readonly files?: Files;
  readonly cargo?: readonly string[];
  /** Stays set for the edits that follow. */
  readonly env?: Env;
  readonly affected: readonly string[];
  readonly reruns: readonly string[];
}

const whole = (...apps: string[]) =>
  apps.flatMap((app) => [`${app}:manifest`, `${app}:cartridge`, `${app}:build-web`]);
const manifests = APPS.map((app) => `${app}:manifest`);
const only = (...apps: string[]) => ({ affected: apps, reruns: whole(...apps) });
const siteOf = (...apps: string[]) => ({ affected: apps, reruns: apps.map((app) => `${app}:build-web`) });
const rootFile = (...apps: string[]) => ({ affected: APPS, reruns: [...manifests, ...whole(...apps)] });

/** Edits to `teamWorkspace`, each made on top of those before it. */
export const EDITS: readonly Edit[] = [
  {
    name: "an app's template",
    files: { "apps/shop/src/lib.pax": replace("340px", "350px") },
    ...only("shop"),
  },
  {
    name: "an app's handler",
    files: { "apps/solo/src/lib.rs": replace("get() + 1", "get().saturating_add(1)") },
    ...only("solo"),
  },
  {
    name: "a library's template",
    files: { "libs/ui/src/ui_card.pax": replace("16px", "17px") },
    ...only("admin", "shop"),
  },
  {
    name: "a plain crate under the library",
    files: { "libs/money/src/lib.rs": replace("100", "1000") },
    ...only("admin", "shop"),
  },
  {
    name: "a template outside the project",
    files: { "templates/admin.pax": replace("340px", "360px") },
    ...only("admin"),
  },
  {
    name: "an included file outside the project",
    files: { "data/shop-title.txt": "Corner shop\n" },
    ...siteOf("shop"),
  },
  { name: "an asset", files: { "apps/shop/assets/logo.txt": "new logo\n" }, ...siteOf("shop") },
  {
    name: "a new asset that git ignores",
    files: { "apps/shop/assets/generated.txt": "made\n" },
    affected: [],
    reruns: whole("shop"),
  },
  {
    name: "an asset that git ignores",
    files: { "apps/shop/assets/generated.txt": "remade\n" },
    affected: [],
    reruns: ["shop:build-web"],
  },
  { name: "a new public file", files: { "apps/solo/public/robots.txt": "User-agent: *\n" }, ...only("solo") },
  {
    name: "a library's first asset",
    files: { "libs/ui/assets/card.txt": "card\n" },
    ...only("admin", "shop"),
  },
  { name: "a deleted asset", files: { "apps/shop/assets/logo.txt": null }, ...only("shop") },
  {
    name: "an app's metadata",
    files: { "apps/admin/Cargo.toml": replace('"Admin"', '"Back office"') },
    ...only("admin"),
  },
  { name: "a README", files: { "libs/ui/README.md": "# ui\n", "README.md": "# All\n" }, ...only() },
  {
    name: "an integration test",
    files: { "apps/shop/tests/smoke.rs": "#[test]\nfn smoke() {}\n" },
    ...only(),
  },
  {
    name: "a comment in the root Cargo.toml",
    files: { "Cargo.toml": (text) => `# Ours\n${text}` },
    ...rootFile(),
  },
  {
    name: "one app's locked dependency",
    cargo: ["update", "unicode-bom", "--precise", "2.0.2"],
    ...rootFile("solo"),
  },
  {
    name: "one app's inherited dependency",
    files: { "Cargo.toml": replace('bom = "2"', 'bom = "2.0.1"') },
    ...rootFile("solo"),
  },
  {
    name: "a profile",
    files: { "Cargo.toml": append("\n[profile.release]\noverflow-checks = true\n") },
    ...only(...APPS),
  },
  { name: "cargo's configuration", files: { ".cargo/config.toml": "[net]\nretry = 1\n" }, ...only(...APPS) },
  {
    name: "one app's toolchain file",
    files: { "apps/solo/rust-toolchain.toml": '[toolchain]\nprofile = "minimal"\n' },
    ...only("solo"),
  },
  {
    name: "a variable that the Rust reads",
    env: { SOLO_TITLE: "Alone" },
    affected: [],
    reruns: ["solo:build-web"],
  },
];

export async function applyEdit(monorepo: Monorepo, { files = {}, cargo, env }: Edit): Promise<void> {
  monorepo.files.write(files);
  monorepo.env = { ...monorepo.env, ...env };
  if (cargo) await monorepo.ok("cargo", cargo);
  await commitAll(monorepo.files.directory);
}

export async function expectExactEffect(monorepo: Monorepo, edit: Edit): Promise<void> {
  await applyEdit(monorepo, edit);
  expect({
    affected: await monorepo.projects(
      "--affected",
      "--base=HEAD~1",
      "--head=HEAD",
      "--with-target=build-web",
    ),
    reruns: ran(await monorepo.buildAll()),
  }).toEqual({ affected: edit.affected, reruns: [...new Set(edit.reruns)].sort() });
  await expectSitesAsIfUncached(monorepo);
}

/** Compares each app's site with one that paxc builds with no task runner's cache in between. */
export async function expectSitesAsIfUncached(monorepo: Monorepo): Promise<void> {
  for (const app of APPS) {
    const out = `${scratchFolder()}/site`;
    await monorepo.ok(monorepo.bin("paxc"), ["build", `apps/${app}`, "--out", out]);
    expect(snapshotOf(monorepo.files.path("apps", app, "dist/web"))).toEqual(snapshotOf(out));
  }
}
