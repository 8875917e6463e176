import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type Protocol from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { unpackCase } from "../cases/index.ts";
import { removeScratch, scratchProject, scratchFolder } from "../support/projects.ts";
import { CURSOR, LanguageClient, type Typed } from "./client.ts";

const [TEMPLATE, RUST] = ["src/lib.pax", "src/lib.rs"];
const PREVIEW = "previews/moods/calm.pax";
const project = scratchProject(
  {
    [PREVIEW]: "<Badge level=1/>\n",
    "assets/icons/é.png": "",
    [RUST]: (text) => text.replace("    pub count:", "    /// How often it was *clicked*.\n    pub count:"),
  },
  { base: unpackCase({ name: "base", files: {} }, scratchFolder()), name: "my app é" },
);
let client: LanguageClient;
beforeAll(async () => void (client = await LanguageClient.start(project.directory)));
afterEach(async () => {
  for (const file of [TEMPLATE, RUST, PREVIEW, "src/badge.rs"]) await client.close(file);
});
afterAll(async () => {
  const status = await client.stop();
  removeScratch();
  expect(status).toBe(0);
});

const ask = <Result>(method: string, { textDocument, position }: Typed, more = {}) =>
  client.connection.sendRequest<Result>(`textDocument/${method}`, { textDocument, position, ...more });
const documentOf = (text: string) => TextDocument.create("", "", 0, text);
const textAt = ({ uri, range }: Protocol.Location) =>
  documentOf(readFileSync(fileURLToPath(uri), "utf8")).getText(range);
const codes = ({ diagnostics }: Typed) => diagnostics.map(({ code }) => code);

test("diagnostics follow the unsaved text, in UTF-16 columns and with any line ends", async () => {
  const typed = await client.type(TEMPLATE, '<Group/>\r\n<Text text="😀" widht=5px/>\r\n');
  expect(typed.diagnostics).toMatchObject([
    {
      ...{ code: "unknown-property", severity: 2, message: expect.stringContaining("`width`") },
      range: { start: { line: 1, character: 16 }, end: { line: 1, character: 21 } },
    },
  ]);
  expect(codes(await client.type(TEMPLATE))).toEqual([]);
});

test("an unsaved edit to Rust is seen by the templates, until it is closed", async () => {
  const typed = await client.type(RUST, project.read(RUST).replace("pub title:", "pub heading:"));
  // By the time that this is answered, the other files' diagnostics have arrived.
  await ask("documentSymbol", typed);
  expect(client.diagnostics.get(client.uriOf(TEMPLATE))).toMatchObject([
    { message: expect.stringContaining("`title`") },
  ]);
  await client.close(RUST);
  expect(codes(await client.type(TEMPLATE))).toEqual([]);
});

test("an inlined template has diagnostics and completion", async () => {
  const inlined = (template: string) =>
    project.read("src/badge.rs").replace('#[file("badge.pax")]', `#[inlined(${template})]`);
  const typed = await client.type("src/badge.rs", inlined("<Text text={lab‸}/>"));
  expect(typed.diagnostics[0]).toMatchObject({ range: { end: typed.position } });
  expect((await client.complete(typed)).map(({ label }) => label)).toContain("label");
});

test("a quick fix corrects the mistake", async () => {
  const text = "<Badge lable={self.title}/>";
  const typed = await client.type(TEMPLATE, text);
  const context = { diagnostics: typed.diagnostics };
  const range = typed.diagnostics[0]!.range;
  const [fix] = await ask<Protocol.CodeAction[]>("codeAction", typed, { range, context });
  const edits = fix!.edit!.changes![typed.textDocument.uri]!;
  expect(TextDocument.applyEdits(documentOf(text), edits)).toBe("<Badge label={self.title}/>");
});

test.each([
  ["<‸", ["Badge", "Rectangle", "Stacker"], ["Todo", "count"]],
  ["<Badge ‸", ["label", "mood", "width"], ["count", "Badge"]],
  ["<Group>\n<Badge level=1 l‸ />", ["label"], ["text"]],
  ["<Button @‸", ["click", "button_click"], ["label"]],
  ["<Group @click=self.‸/>", ["increment"], ["percent", "count"]],
  ["<Text text={‸", ["count", "title"], ["increment"]],
  ["<Text text={self.‸}/>", ["count", "todos"], ["label"]],
  ["for (todo, i) in todos {\n<Text text={1 + ‸", ["todo", "i", "count"], []],
  ["for todo in todos { <Group/> }\n<Text text={‸}/>", ["todos"], ["todo"]],
  ["for todo in self.todos {\n<Text text={todo.‸", ["id", "label", "done"], ["count"]],
  ["<Badge mood=Mood::‸/>", ["Calm", "Busy"], ["Badge"]],
  ["<Text text={App::‸", ["percent"], ["increment"]],
  ["<Group x=10‸/>", ["px", "%"], ["count"]],
  ["<Text style={‸", ["font_size"], []],
  ['<Badge class="big"/>\n@settings { .big { ‸ } }', ["level", "width"], ["count"]],
  ['<Text text="‸"/>', [], ["count", "width"]],
  ['<Badge class="‸\n<Text text="a"/>\n@settings { .big { x: 1px } }', ["big"], ["count"]],
  ['<Image source=ImageSource::Url("‸', ["assets/icons/é.png"], ["count"]],
  ['<Text style={font: {family: "A", url: "‸', ["assets/icons/é.png"], ["count"]],
  ['<Link url="‸"/><Router><Route path="/about"><Group/></Route></Router>', ["/about"], ["count"]],
  ["<ComboBox @‸", ["new_item", "click"], []],
])("completion in %j", async (text, offered, withheld) => {
  const labels = (await client.complete(await client.type(TEMPLATE, text))).map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(offered));
  expect(labels.filter((label) => (withheld as string[]).includes(label))).toEqual([]);
});

test("hover shows the type and the doc comment", async () => {
  const hover = async (text: string) =>
    ((await ask<Protocol.Hover>("hover", await client.type(TEMPLATE, text))).contents as { value: string })
      .value;
  expect(await hover("<Text text={self.co‸unt}/>")).toMatch(/count: usize[^]*How often it was \*clicked\*\./);
  expect(await hover("<Rect‸angle/>")).toMatch(/struct Rectangle\n```\n\n\w/);
});

test.each([
  ["<Bad‸ge/>", "badge.rs", "Badge"],
  ["<Badge lev‸el=1/>", "badge.rs", "level"],
  ["<Group @click=self.incr‸ement/>", "lib.rs", "increment"],
  ["<Badge mood={Mood::Bu‸sy}/>", "lib.rs", "Busy"],
  ["for todo in todos { <Text text={todo.la‸bel}/> }", "lib.rs", "label"],
  ["<Stacker gut‸ter=1px/>", "stacker.rs", "gutter"],
])("the definition of %j is in %s", async (text, file, name) => {
  const location = await ask<Protocol.Location>("definition", await client.type(TEMPLATE, text));
  expect([location.uri.split("/").at(-1), textAt(location)]).toEqual([file, name]);
});

test("references cross templates, and tell two fields of one name apart", async () => {
  const typed = await client.type(TEMPLATE, project.read(TEMPLATE).replace("<Badge la", `$&${CURSOR}`));
  const found = await ask<Protocol.Location[]>("references", typed, {
    context: { includeDeclaration: true },
  });
  expect(
    found.map((it) => `${it.uri.split("/").at(-1)}:${it.range.start.line + 1} ${textAt(it)}`).sort(),
  ).toEqual(["badge.pax:2 label", "badge.rs:7 label", "lib.pax:4 label"]);
});

test("the outline, swatches and formatting work on a file that no component names", async () => {
  const text = "<Group id=card><Rectangle fill=rgb(255, 0, 51)/></Group>";
  const typed = await client.type("src/draft.pax", text);
  expect(await ask("documentSymbol", typed)).toMatchObject([
    { name: "Group #card", children: [{ name: "Rectangle" }] },
  ]);
  expect(await ask("documentColor", typed)).toMatchObject([
    { color: { red: 1, green: 0, blue: 0.2, alpha: 1 } },
  ]);
  const edits = await ask<Protocol.TextEdit[]>("formatting", typed, {
    options: { tabSize: 4, insertSpaces: true },
  });
  expect(TextDocument.applyEdits(documentOf(text), edits)).toBe(
    "<Group id=card>\n    <Rectangle fill=rgb(255, 0, 51)/>\n</Group>\n",
  );
  expect(codes(await client.type("src/draft.pax", "<Group>"))).toHaveLength(1);
  await client.close("src/draft.pax");
});

test("a preview has diagnostics and quick fixes, and no properties of its own", async () => {
  expect(codes(await client.type(PREVIEW))).toEqual([]);
  expect(codes(await client.type(PREVIEW, "<Badge label={title}/>"))).toEqual(["unknown-name"]);
  const text = '<Badge lable="New"/>';
  const typed = await client.type(PREVIEW, text);
  expect(codes(typed)).toEqual(["unknown-property"]);
  const [context, range] = [{ diagnostics: typed.diagnostics }, typed.diagnostics[0]!.range];
  const [fix] = await ask<Protocol.CodeAction[]>("codeAction", typed, { range, context });
  const edits = fix!.edit!.changes![typed.textDocument.uri]!;
  expect(TextDocument.applyEdits(documentOf(text), edits)).toBe('<Badge label="New"/>');
});

test("a preview has completion, hover, definitions, references, swatches and formatting", async () => {
  const labels = async (text: string) =>
    (await client.complete(await client.type(PREVIEW, text))).map(({ label }) => label);
  expect(await labels("<‸")).toEqual(expect.arrayContaining(["Badge", "Rectangle"]));
  expect(await labels("<Badge ‸")).toEqual(expect.arrayContaining(["label", "width"]));
  expect(await labels("<Badge level={‸")).not.toContain("count");

  const text = "<Badge lev‸el=1/><Rectangle fill=rgb(255, 0, 51)/>";
  const typed = await client.type(PREVIEW, text);
  expect(await ask("hover", typed)).toMatchObject({
    contents: { value: expect.stringContaining("level: ") },
  });
  const definition = await ask<Protocol.Location>("definition", typed);
  expect([definition.uri, textAt(definition)]).toEqual([client.uriOf("src/badge.rs"), "level"]);
  const uses = await ask<Protocol.Location[]>("references", typed, {
    context: { includeDeclaration: false },
  });
  expect(uses.map(({ uri }) => uri)).toContain(client.uriOf(PREVIEW));
  expect(await ask("documentColor", typed)).toMatchObject([{ color: { red: 1, green: 0, blue: 0.2 } }]);
  expect(await ask("formatting", typed, { options: { tabSize: 4, insertSpaces: true } })).toMatchObject([
    { newText: "<Badge level=1/>\n<Rectangle fill=rgb(255, 0, 51)/>\n" },
  ]);
});

test("a preview that is made while the server runs is checked", async () => {
  project.write({ "previews/new.pax": "<Bagde/>" });
  const { diagnostics } = await client.type("previews/new.pax");
  await client.close("previews/new.pax");
  project.write({ "previews/new.pax": null });
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("did you mean `Badge`?") }]);
});

test("every request is answered wherever a template is cut short", async () => {
  const whole = `${project.read(TEMPLATE)}@settings { .a { fill: rgb(1, 2, 3) } @tick: reset }\n`;
  for (const cut of fc.sample(fc.nat(whole.length), { seed: 9, numRuns: 40, unbiased: true })) {
    const typed = await client.type(TEMPLATE, whole.slice(0, cut));
    expect(await client.complete(typed)).toBeInstanceOf(Array);
    for (const method of ["hover", "definition", "documentSymbol", "documentColor", "formatting"])
      await ask(method, typed);
  }
});
