import type { TargetConfiguration } from "@nx/devkit";
import { globsOf, NAMED_INPUTS } from "@paxc/task-inputs";
import type { ProjectInputs, Purpose, Step, StepInputs } from "@paxc/task-inputs";
import type { Installation } from "./installation.ts";

export type Inputs = NonNullable<TargetConfiguration["inputs"]>;

/**
 * The files and variables that each step reads. Nx copies, merges and saves every entry of every target, so what
 * they share is listed once, in the project's named inputs.
 */
export interface InputLists extends Readonly<Record<Step | Purpose, Inputs>> {
  readonly named: Record<string, Inputs>;
}

const { declarations: DECLARATIONS, sources: SOURCES } = NAMED_INPUTS;

/** Globs and variables, by what they mean to Nx. */
type Lists = Readonly<Record<"named" | "nearby" | "unread" | "variables", readonly string[]>>;

function listsOf({ files, variables }: StepInputs): Lists {
  return {
    named: globsOf(files.named),
    nearby: globsOf(files.nearby),
    unread: globsOf(files.unread),
    variables: variables.filter((name) => !name.includes("*")),
  };
}

function filtered(lists: Lists, keeps: "in" | "not in", other: Lists): Lists {
  const filter = (key: keyof Lists) => {
    const others = new Set(other[key]);
    return lists[key].filter((it) => others.has(it) === (keeps === "in"));
  };
  return {
    named: filter("named"),
    nearby: filter("nearby"),
    unread: filter("unread"),
    variables: filter("variables"),
  };
}

export function inputLists(
  read: (purpose: Purpose) => ProjectInputs,
  installation: Installation,
): InputLists {
  const declarations = listsOf(read("build").declarations);
  const [build, preview, test, lint] = [
    listsOf(read("build").build),
    listsOf(read("preview").build),
    listsOf(read("test").build),
    listsOf(read("lint").build),
  ];
  const sources = [preview, test, lint].reduce((shared, other) => filtered(shared, "in", other), build);
  const forNx = ({ named, nearby, unread, variables }: Lists): Inputs => [
    ...named.map((glob) => namedFile(glob, installation)),
    ...nearby.map(fromRoot),
    ...unread.map((glob) => `!${fromRoot(glob)}`),
    ...variables.map((env) => ({ env })),
  ];
  return {
    named: {
      [DECLARATIONS]: forNx(declarations),
      [SOURCES]: [DECLARATIONS, ...forNx(filtered(sources, "not in", declarations))],
    },
    declarations: [DECLARATIONS],
    build: [SOURCES, ...forNx(filtered(build, "not in", sources))],
    preview: [SOURCES, ...forNx(filtered(preview, "not in", sources))],
    test: [SOURCES, ...forNx(filtered(test, "not in", sources))],
    lint: [SOURCES, ...forNx(filtered(lint, "not in", sources))],
  };
}

/** Read for certain, so it counts even if git ignores it. */
export function namedFile(glob: string, { hashesIgnoredFiles }: Installation): Inputs[number] {
  return hashesIgnoredFiles ? { fileset: fromRoot(glob), includeIgnored: true } : fromRoot(glob);
}

function fromRoot(glob: string): string {
  return `{workspaceRoot}/${glob}`;
}
