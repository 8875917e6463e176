// The places at which a Cargo.toml names a folder or a package.

const DEPENDENCY_TABLE = /^(?:dev[-_]|build[-_])?dependencies$/;

/** Whether these keys lead to one dependency, of any kind, or to one patch. */
export function isDependency(keys: readonly string[]): boolean {
  if (keys[0] === "patch") return keys.length === 3;
  const depth = keys[0] === "target" ? 4 : keys[0] === "workspace" ? 3 : 2;
  return keys.length === depth && DEPENDENCY_TABLE.test(keys.at(-2)!);
}

export function isMemberList(keys: readonly string[]): boolean {
  return /^workspace\.(?:members|default-members|exclude)$/.test(keys.join("."));
}

export function isPath(keys: readonly string[]): boolean {
  const dotted = keys.join(".");
  if (keys[1] === "metadata")
    return /^package\.metadata\.pax\.(?:.*\.)?(?:icon|favicon|\w+_file)$/.test(dotted);
  return (
    keys.at(-1) === "path" ||
    isMemberList(keys) ||
    /^(?:workspace\.)?package\.(?:build|readme|license-file|workspace)$/.test(dotted)
  );
}

export function isProfileOverride(keys: readonly string[], name: string): boolean {
  return keys.length === 4 && keys[0] === "profile" && keys[2] === "package" && keys[3] === name;
}

/** The dependency that a value of `[features]` names, as in `dep:ui` and `ui?/dark`. */
export const FEATURE_OWNER = /(?<=^dep:)[\w-]+$|^[\w-]+(?=\??\/|$)/;
