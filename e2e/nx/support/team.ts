import { Monorepo } from "./monorepo.ts";
import { commitAll } from "./package.ts";

export const APPS = ["admin", "shop", "solo"];

export const append = (addition: string) => (text: string) => text + addition;
export const replace = (from: string, to: string) => (text: string) => {
  if (!text.includes(from)) throw new Error(`There is no \`${from}\` to replace.`);
  return text.replace(from, to);
};

/** `shop` and `admin` share the library `ui`, which uses the plain crate `money`. `solo` stands apart. */
export async function teamWorkspace(): Promise<Monorepo> {
  const monorepo = await Monorepo.withNx();
  for (const app of APPS) await monorepo.nx("generate", "pax-app", app, "--skipLockfile");
  await monorepo.nx("generate", "pax-lib", "ui", "--app", "shop,admin", "--skipLockfile");
  const showCard = (text: string) => `<UiCard width=200px height=56px title="Shared card" />\n${text}`;
  monorepo.files.write({
    ".gitignore": append("generated.txt\n"),
    "Cargo.toml": (text) =>
      replace('"libs/ui"', '"libs/ui", "libs/money"')(text) +
      '\n[workspace.dependencies]\nunicode-bom = "2"\n',
    "libs/money/Cargo.toml": '[package]\nname = "money"\nversion = "0.1.0"\nedition = "2021"\n',
    "libs/money/src/lib.rs": "pub const CENTS: u32 = 100;\n",
    "libs/ui/Cargo.toml": append('money = { path = "../money" }\n'),
    "apps/shop/src/lib.pax": showCard,
    "apps/shop/src/lib.rs": (text) =>
      replace('"Shop"', 'include_str!("../../../data/shop-title.txt").trim()')(text),
    "data/shop-title.txt": "Shop\n",
    "apps/shop/assets/logo.txt": "logo\n",
    "apps/admin/src/lib.pax": null,
    "apps/admin/src/lib.rs": replace('"lib.pax"', '"../../templates/admin.pax"'),
    "templates/admin.pax": showCard(monorepo.files.read("apps/admin/src/lib.pax")),
    "apps/solo/Cargo.toml": append("unicode-bom.workspace = true\n"),
    "apps/solo/src/lib.rs": replace('"Solo"', 'option_env!("SOLO_TITLE").unwrap_or("Solo")'),
  });
  await monorepo.ok("cargo", ["update", "--workspace"]);
  await commitAll(monorepo.files.directory);
  return monorepo;
}
