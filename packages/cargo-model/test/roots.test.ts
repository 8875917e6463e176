import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { ConfigValues, dependenciesOf, membersOf, Packages, readConfigFiles } from "../src/index.ts";
import { memoryFiles, named } from "./memory-files.ts";

const folders = fc.array(fc.constantFrom("work", "café apps", "A.b"), { minLength: 1, maxLength: 3 });

test.each([
  ["/", "/"],
  ["C:/", "/"],
  ["C:/", "\\"],
  ["//host/share/", "\\"],
])("a workspace under %s, whose files write %s, is read as any other", (root, slash) => {
  const written = (path: string) => `'${path.replaceAll("/", slash)}'`;
  const property = fc.property(folders, (parts) => {
    const top = root + parts.join("/");
    const files = memoryFiles({
      [`${root}.cargo/config.toml`]: `[build]\nrustc-wrapper = ${written("tools/wrap")}`,
      [`${top}/Cargo.toml`]: `[workspace]\nmembers = [${written("apps/*")}, ${written(`${top}/extra`)}]`,
      [`${top}/apps/shop/Cargo.toml`]: named("shop", `[dependencies]\nui.path = ${written("../../libs/ui")}`),
      [`${top}/libs/ui/Cargo.toml`]: named("ui", `[lib]\npath = ${written("code/ui.rs")}`),
      [`${top}/extra/Cargo.toml`]: named("extra"),
    });
    const packages = new Packages(files);
    const shop = packages.at(`${top}/apps/shop`)!;
    expect(dependenciesOf(shop.manifest)[0]!.spec).toEqual({ path: `${top}/libs/ui` });
    expect(membersOf(packages, shop.workspace).map(({ name, entry }) => [name, entry])).toEqual([
      ["shop", undefined],
      ["extra", undefined],
      ["ui", `${top}/libs/ui/code/ui.rs`],
    ]);
    const { layers } = readConfigFiles(files, shop.directory);
    expect(new ConfigValues(layers, {}, shop.directory).tool("rustc-wrapper")).toBe(`${root}tools/wrap`);
  });
  fc.assert(property, { seed: 20_260_101, numRuns: 20 });
});
