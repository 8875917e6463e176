import { execaSync } from "execa";
import { join } from "node:path";
import { sharedLock } from "../../conformance/corpus/index.ts";
import { tarball } from "../nx/support/package.ts";
import { writeFiles } from "../support/files.ts";
import { wasmRustFolder } from "../support/rust.ts";
import type { CleanRoot } from "./clean-root.ts";

export const COMMIT =
  "git add -A && git -c user.name=Test -c user.email=test@example.com commit -q --allow-empty -m Change";

/** A repository with no projects yet. The packed tarball stands in for the registry's nx-pax. */
export async function startCheckout(
  root: CleanRoot,
  checkout: string,
  packageManager?: string,
): Promise<void> {
  root.copyIn(await tarball(), join(checkout, "nx-pax.tgz"));
  // This machine's version, so that its engines serve.
  const channel = execaSync(join(wasmRustFolder(), "rustc"), ["--version"]).stdout.split(" ")[1];
  // Debug builds, since every breakage builds a site.
  const targets = Object.fromEntries(
    ["manifest", "cartridge", "build-web"].map((name) => [name, { defaultConfiguration: "development" }]),
  );
  writeFiles(root.path(checkout), {
    "package.json": JSON.stringify({
      name: "acme",
      private: true,
      packageManager,
      devDependencies: { nx: "24.1.1", "nx-pax": "file:./nx-pax.tgz" },
    }),
    "nx.json": JSON.stringify({ analytics: false, plugins: [{ plugin: "nx-pax", options: { targets } }] }),
    ".gitignore": "node_modules/\n.nx/\n.yarn/\n.pnp.*\n",
    "Cargo.lock": sharedLock(),
    "rust-toolchain.toml": `[toolchain]\nchannel = "${channel}"\n`,
  });
  await root.ok(`git init -q -b main && ${COMMIT}`, checkout);
}

/** A developer's machine has Rust, and the root must not. */
export function lockCrates(root: CleanRoot, checkout: string): void {
  execaSync(join(wasmRustFolder(), "cargo"), [
    "update",
    "--workspace",
    "--manifest-path",
    root.path(checkout, "Cargo.toml"),
  ]);
}
