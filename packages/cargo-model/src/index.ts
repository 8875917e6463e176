export * from "./cargo-config.ts";
export { cfgHolds } from "./cfg-expression.ts";
export * from "./config-files.ts";
export { ConfigValues, type ConfiguredVariable } from "./config-values.ts";
export {
  dependenciesOf,
  dependencyOf,
  mapDependencies,
  withDevDependencies,
  type Dependency,
} from "./dependencies.ts";
export { faultAt, type Fault } from "./faults.ts";
export type { CargoFiles } from "./files.ts";
export { withoutHostFlags } from "./host-flags.ts";
export * from "./key-places.ts";
export { readLocalPackage, type PackageOptions } from "./local-package.ts";
export * from "./local-project.ts";
export * from "./lock-file.ts";
export * from "./members.ts";
export { conventionalFiles, declares, Packages, type LocalPackage, type WorkspaceRoot } from "./packages.ts";
export * from "./patches.ts";
export { isPaxPackage, reachesPax, uiPackageNameOf, uiPackageOf } from "./pax-packages.ts";
export * from "./table.ts";
export { parseToml, readToml, type TomlFile } from "./toml.ts";
export * from "./ui-package.ts";
export * from "./variables.ts";
export * from "./versions.ts";
