import { Monorepo, type Env } from "../nx/support/monorepo.ts";
import { commitAll, tarball } from "../nx/support/package.ts";
import { append } from "../nx/support/team.ts";

/** With no Nx: `shop` uses the crate `money`, and `solo` stands apart. */
export async function turboWorkspace(): Promise<Monorepo> {
  const monorepo = await Monorepo.empty({
    "Cargo.toml": '[workspace]\nresolver = "2"\nmembers = ["libs/*"]\n',
    "libs/money/Cargo.toml": '[package]\nname = "money"\nversion = "0.1.0"\nedition = "2021"\n',
    "libs/money/src/lib.rs": 'pub const CURRENCY: &str = "Euro";\n',
  });
  await monorepo.install("turbo@2.11", await tarball());
  for (const app of ["apps/shop", "apps/solo"]) await monorepo.ok(monorepo.bin("paxc"), ["create", app]);
  monorepo.files.write({
    "apps/shop/Cargo.toml": append('money = { path = "../../libs/money" }\n'),
    "apps/shop/src/lib.rs": (text) => text.replace('"Shop"', "money::CURRENCY"),
  });
  await monorepo.ok("cargo", ["update", "--workspace"]);
  await monorepo.ok(monorepo.bin("paxc"), ["turbo"]);
  await monorepo.ok("npm", ["install"]);
  await commitAll(monorepo.files.directory);
  return monorepo;
}

interface Summary {
  tasks: { package: string; task: string; cache: { status: string; source?: string } }[];
}

/** Runs the debug builds. For each app that was picked, says whether it ran or which cache served it. */
export async function turboBuild(
  monorepo: Monorepo,
  flags: string[] = [],
  env?: Env,
): Promise<Record<string, string>> {
  const { stdout } = await monorepo.ok(
    monorepo.bin("turbo"),
    ["run", "build-web:dev", "--summarize", ...flags],
    env,
  );
  const summary = /\.turbo\/runs\/\S+\.json/.exec(stdout)![0];
  return Object.fromEntries(
    (JSON.parse(monorepo.files.read(summary)) as Summary).tasks
      .filter(({ task }) => task === "build-web:dev")
      .map(({ package: name, cache }) => [
        name,
        cache.status === "HIT" ? `${cache.source} hit`.toLowerCase() : "ran",
      ]),
  );
}
