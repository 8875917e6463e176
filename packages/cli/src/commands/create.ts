import { UsageError } from "@paxc/diagnostics";
import { loadStarter } from "@paxc/pax-docs";
import { addApp, addExampleApp, knownProjects, updateLockfile } from "@paxc/scaffold";
import { writeAllOrNone } from "@paxc/system";
import { Crates, DiskTree } from "@paxc/task-inputs";
import { basename, dirname, join, relative, resolve } from "@paxc/system/path";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

export async function run({ operand, flags, signal }: Invocation): Promise<number> {
  if (!operand) throw new UsageError("the app needs a name: paxc create NAME");
  const typed = resolve(operand);
  const parent = dirname(typed);
  const workspace = new Crates(new DiskTree(parent)).workspaceAbove(basename(typed));
  const tree = new DiskTree(resolve(parent, workspace?.directory ?? "."));
  const taken = workspace ? knownProjects(tree).taken : new Map<string, string>();
  const request = { name: relative(tree.root, typed), parent: ".", standsAlone: !workspace };
  const app = flags.example
    ? addExampleApp(tree, request, taken, await loadStarter(flags.example, ".", signal))
    : { ...addApp(tree, request, taken), assets: [] };
  const directory = join(tree.root, app.directory);

  const changes = [
    ...tree.changes().map((change) => ({ ...change, content: tree.read(change.path)! })),
    ...[...app.assets].map(([path, content]) => ({ kind: "create", path, content })),
  ];
  if (!flags["dry-run"]) writeAllOrNone(changes.map(({ path, content }) => [join(tree.root, path), content]));
  for (const { kind, path } of changes) print(`${kind} ${relative(".", join(tree.root, path))}`);
  if (flags["dry-run"]) return EXIT.success;
  const trouble = await updateLockfile(directory);
  if (trouble) process.stderr.write(`warning: ${trouble}\n`);
  const launcher = process.env["npm_command"] === "exec" ? "npx paxc" : "paxc";
  process.stderr.write(`\nRun it:\n  ${launcher} run ${shellWord(relative(".", directory))}\n`);
  return EXIT.success;
}

function shellWord(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path || ".";
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
