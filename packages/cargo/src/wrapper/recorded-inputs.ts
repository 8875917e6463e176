import { isSetByCargo, isSetForBuildScripts } from "@paxc/cargo-model";
import { listNames, readText, statIfPresent } from "@paxc/system";
import { join, normalize, portable } from "@paxc/system/path";
import { decodeFields, STAMP_PREFIX, type Part } from "./plan.ts";

/** What one unit, or one run of a build script, read that can change. */
export interface RecordedInputs {
  /** The package's, or `unknown` for one that cargo did not describe. */
  readonly id: string;
  readonly part: Part | "run";
  /** A build script may also name a folder, or something that is not there. */
  readonly paths: readonly string[];
  readonly variables: readonly string[];
  /** It is a build script that named no input. */
  readonly readsWholePackage: boolean;
  /** When it ended, in milliseconds since 1970. */
  readonly endedAt: number;
}

/** The wrapper keeps a record for each of cargo's builds of a unit, so a unit that cargo finds fresh has one too. */
export function recordedInputs(folder: string): RecordedInputs[] {
  return listNames(join(folder, "inputs")).map((name) => {
    const [id, part] = name.split("-") as [string, RecordedInputs["part"]];
    const fields = decodeFields(readText(join(folder, "inputs", name)));
    const values = (kind: string) => fields.filter(([field]) => field === kind).map(([, value]) => value);
    const isCargos = part === "run" ? isSetForBuildScripts : isSetByCargo;
    const isOurs = (variable: string) => variable.startsWith(STAMP_PREFIX) || variable === "PAXC_BINDINGS";
    return {
      id,
      part,
      paths: values("file").map(portable).map(withoutDots),
      variables: values("variable").filter((variable) => !isCargos(variable) && !isOurs(variable)),
      readsWholePackage: values("variable").some((variable) => variable.startsWith(STAMP_PREFIX)),
      endedAt: statIfPresent(join(folder, "inputs", name))?.mtimeMs ?? 0,
    };
  });
}

/** `link/..` is the folder above the link's target, so such a path has to stay as it is. */
function withoutDots(path: string): string {
  const plain = normalize(path).replace(/(?<=.)[\\/]$/, "");
  const [upToDots] = /^.*[\\/]\.\.(?=[\\/]|$)/s.exec(path) ?? [];
  return upToDots === undefined || inodeOf(upToDots) === inodeOf(normalize(upToDots)) ? plain : path;
}

const inodeOf = (path: string) => statIfPresent(path)?.ino;
