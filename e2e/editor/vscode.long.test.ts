import { beforeAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";

const folder = join(repository, "editors/vscode");
const read = (path: string) => readFileSync(join(folder, path), "utf8");
beforeAll(() => execa("npm", ["ci", "--ignore-scripts"], { cwd: folder }));

test("the extension packages, with every file that it names", async () => {
  await execa("npm", ["run", "package"], { cwd: folder });
  const archive = read("dist/pax.vsix");
  const named = read("package.json").match(/(?<="\.\/)[^"]+/g)!;
  expect(named).toHaveLength(4);
  for (const path of named) expect(archive).toContain(`extension/${path}`);
});

test("VS Code's own tokeniser reads a template with the grammar", async () => {
  const require = createRequire(join(folder, "package.json"));
  const [textmate, oniguruma] = [require("vscode-textmate"), require("vscode-oniguruma")];
  await oniguruma.loadWASM(
    new Uint8Array(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).buffer,
  );
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(read("syntaxes/pax.json")),
  });
  const line =
    'if a <B::c() { <Text x={n > 2 ? 5px : 0} text="<A>"/> } @settings { .big { fill: RED } } <End/> // z';
  const { tokens } = (await registry.loadGrammar("source.pax")).tokenizeLine(line, null);
  const scopes = tokens.map((it) => [line.slice(it.startIndex, it.endIndex), it.scopes.at(-1).slice(0, -4)]);
  expect(Object.fromEntries(scopes)).toMatchObject({
    ...{ if: "keyword.control", B: "entity.name.type", Text: "entity.name.tag", End: "entity.name.tag" },
    ...{ text: "entity.other.attribute-name", px: "keyword.other.unit", "<A>": "string.quoted.double" },
    ...{ ".big": "entity.other.attribute-name.class", fill: "support.type.property-name" },
    ...{ RED: "constant.language", "// z": "comment.line.double-slash" },
  });
});
