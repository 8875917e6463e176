import { asString, omit, tableAt, type LocalPackage, type Table } from "@paxc/cargo-model";
import { isFile, listFolder } from "@paxc/system";
import { join, resolve } from "node:path";
import type { UsersPackage } from "../build-plan.ts";

/** The app as an ordinary library, which its integration tests can link. */
export function asTested(app: UsersPackage, { manifest }: LocalPackage): UsersPackage {
  const declared = Array.isArray(manifest["test"]) ? manifest["test"].map((it) => tableAt(it)) : [];
  const lib = omit(tableAt(app.manifest, "lib"), "crate-type");
  return { ...app, manifest: { ...app.manifest, lib }, tests: declared };
}

/** Those that cargo would find. They are looked for at each build, since a new one changes no manifest. */
export function integrationTests({ directory, manifest, tests = [] }: UsersPackage): Table[] {
  const found = new Map<string, string>();
  for (const name of listFolder(join(directory, "tests")) ?? []) {
    if (name.endsWith(".rs")) found.set(name.slice(0, -3), `tests/${name}`);
    else if (name.endsWith("/") && isFile(join(directory, "tests", name, "main.rs")))
      found.set(name.slice(0, -1), `tests/${name}main.rs`);
  }
  const declared = tests.map((test) => ({
    ...test,
    name: test["name"],
    path: asString(test["path"]) ?? found.get(`${test["name"]}`) ?? "",
  }));
  const implied = [...found]
    .filter(([name, path]) => !declared.some((test) => test.name === name || test.path === path))
    .map(([name, path]) => ({ name, path }));
  return [...declared, ...(tableAt(manifest, "package")["autotests"] === false ? [] : implied)].map(
    (test) => ({
      ...test,
      path: resolve(directory, test.path),
    }),
  );
}
