export { Crates, type Crate } from "./cargo/crates.ts";
export { DiskTree, type Change } from "./disk-tree.ts";
export { globsOf, type Fileset } from "./inputs/filesets.ts";
export { declaredNames, peekJson, projectNames } from "./project-names.ts";
export { findFiles, isOutside, type Entry, type ReadableTree, type Tree } from "./tree.ts";
export {
  Workspace,
  type Project,
  type ProjectInputs,
  type ProjectKind,
  type Step,
  type StepInputs,
} from "./workspace.ts";
export { stringAt, stringsAt, valueAt } from "./cargo/toml.ts";
export { readJson, setJson } from "./edit-json.ts";
export { packageManagerOf } from "./package-manager.ts";
export { addApp } from "./scaffold/app.ts";
export { addWorkflow } from "./scaffold/ci-workflow.ts";
export { addComponent, type ComponentRequest } from "./scaffold/component.ts";
export { BUILD_FOLDERS, ignoreFolders } from "./scaffold/ignore-outputs.ts";
export { findProject, knownProjects } from "./scaffold/known-projects.ts";
export { addLibrary } from "./scaffold/library.ts";
export { updateLockfile } from "./scaffold/update-lockfile.ts";
export { contentKey } from "./inputs/content-key.ts";
export { listFiles } from "./inputs/list-files.ts";
export { appleMachineKey, machineKey } from "./inputs/machine-key.ts";
export { APPLE_FLAG_VARIABLES } from "./inputs/variables.ts";
export { buildKey } from "./turbo/key.ts";
export { syncTurborepo } from "./turbo/sync.ts";
export { KEY_FILE } from "./turbo/tasks.ts";
