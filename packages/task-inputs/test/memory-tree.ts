import type { MovableTree } from "../src/index.ts";

export type Files = Record<string, string>;

/** A tree over `files`, which its writes change. */
export function memoryTree(files: Files): MovableTree {
  return {
    root: "/repo",
    read: (path) => (Object.hasOwn(files, path) ? files[path] : undefined),
    write: (path, text) => void (files[path] = text),
    move(from, to) {
      files[to] = files[from]!;
      delete files[from];
    },
    remove(path) {
      for (const file of Object.keys(files)) if (`${file}/`.startsWith(`${path}/`)) delete files[file];
    },
    entries(folder) {
      const prefix = folder === "." ? "" : `${folder}/`;
      const below = Object.keys(files).filter(
        (path) => path.startsWith(prefix) && !path.startsWith(`${prefix}../`),
      );
      const names = new Set(below.map((path) => path.slice(prefix.length).split("/")[0]!));
      return [...names].sort().map((name) => ({ name, isDirectory: !(prefix + name in files) }));
    },
  };
}

export const manifest = (name: string, dependencies = "", rest = "") =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\n${rest}\n[dependencies]\n${dependencies}\n`;

export const locked = (name: string, version: string, ...dependencies: string[]) =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = "registry+x"\ndependencies = ${JSON.stringify(dependencies)}\n`;

export const PAX = 'pax-kit = "0.39.1"';
export const RUNNABLE = "use pax_kit::*;\n\npax_kit::runnable! { root: crate::App }\n";

/** shop → ui → money, and solo. */
export const team = (): Files => ({
  "Cargo.toml": `[workspace]\nmembers = ["apps/*", "libs/*"]\n[workspace.package]\nedition = "2021"\n[workspace.dependencies]\nui = { path = "libs/ui" }\nrand = "0.8"\n`,
  "Cargo.lock": locked("pax-kit", "0.39.1") + locked("rand", "0.8.5", "libc") + locked("libc", "0.2.1"),
  "apps/shop/Cargo.toml": manifest("shop", `${PAX}\nui.workspace = true`, "edition.workspace = true"),
  "apps/shop/src/lib.rs": RUNNABLE,
  "apps/solo/Cargo.toml": manifest(
    "solo",
    'kit = { package = "pax-kit", version = "0.39" }\nrand.workspace = true',
  ),
  "apps/solo/src/lib.rs": RUNNABLE,
  "libs/ui/Cargo.toml": manifest(
    "ui",
    `${PAX}\n[target.'cfg(unix)'.dependencies]\nmoney = { path = "../money/" }`,
  ),
  "libs/ui/src/lib.rs": "// runnable! is for apps\n",
  "libs/money/Cargo.toml": manifest("money"),
  "libs/money/src/lib.rs": "",
});
