// Users depend on every name in fixtures/names.txt. Add to that list at each release, and remove nothing.
import { expect, test } from "@jest/globals";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { paxcOk, repository } from "../support/paxc.ts";

const RELEASED = readFileSync(new URL("./fixtures/names.txt", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/);

const printed = async (...args: string[]) => (await paxcOk(args)).stdout;
const json = (path: string) => JSON.parse(readFileSync(join(repository, path), "utf8"));

async function commandLineNames(): Promise<string[]> {
  const list = (await printed("--help")).split("Commands:")[1]!.split("Options:")[0]!;
  const names = [];
  for (const [, command] of list.matchAll(/^ {2}([a-z-]+)/gm)) {
    const flags = [...(await printed(command!, "--help")).matchAll(/^ +(?:(-\w), )?(--[a-z-]+)/gm)];
    names.push(`command ${command}`);
    for (const flag of flags.flatMap(([, short, long]) => (short ? [short, long] : [long])))
      names.push(`flag ${command} ${flag}`);
  }
  return names;
}

/** A warning is listed twice, since it must not become an error either. */
async function diagnosticNames(): Promise<string[]> {
  return [...(await printed("explain")).matchAll(/^ +([a-z-]+) +(error|warning)/gm)].flatMap(
    ([, code, severity]) => [`code ${code}`, ...(severity === "warning" ? [`warning ${code}`] : [])],
  );
}

function nxNames(): string[] {
  return ["executors", "generators"].flatMap((kind) =>
    Object.entries<{ schema: string }>(json(`${kind}.json`)[kind]).flatMap(([name, { schema }]) => [
      `${kind} ${name}`,
      ...Object.keys(json(schema).properties ?? {}).map((option) => `${kind} ${name} ${option}`),
    ]),
  );
}

/** Node loads the entry points itself, as Jest resolves modules by other rules. */
async function exportedNames(): Promise<string[]> {
  const script = `for (const entry of ["nx-pax", "nx-pax/compiler", "nx-pax/build", "nx-pax/test"]) {
    const module = await import(entry);
    for (const name in { ...module.default, ...module }) console.log("export", entry, name);
  }`;
  const args = ["--input-type=module", "--eval", script];
  return (await execa(process.execPath, args, { cwd: repository, lines: true })).stdout;
}

const SOURCES = [
  { kinds: ["command", "flag"], list: commandLineNames },
  { kinds: ["code", "warning"], list: diagnosticNames },
  { kinds: ["executors", "generators"], list: nxNames },
  { kinds: ["export"], list: exportedNames },
];
const kindOf = (name: string) => name.split(" ", 1)[0]!;

test.each(SOURCES)("no released name is gone, of $kinds", async ({ kinds, list }) => {
  const present = new Set(await list());
  expect(RELEASED.filter((name) => kinds.includes(kindOf(name)) && !present.has(name))).toEqual([]);
});

test("every kind of released name is checked", () => {
  expect(new Set(RELEASED.map(kindOf))).toEqual(new Set(SOURCES.flatMap(({ kinds }) => kinds)));
});
