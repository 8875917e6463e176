import { expect, test } from "@jest/globals";
import { completionAt } from "../src/completion/completion.ts";
import { declarationAt, docsOf, referencesTo, symbolAt, wordAt } from "../src/navigation.ts";
import { at, RUST, snapshotOf, TEMPLATE } from "./project.ts";

const textAt = ({ input }, { file, span }, more = 0) =>
  input.sources.read(file).slice(span.start, span.end + more);

test.each([
  ["<‸", ["Badge", "Dot"], ["Todo", "count"]],
  ["<Badge><Dot/></‸", ["Badge"], ["Dot"]],
  ["<Badge ‸", ["level", "width", "id"], ["count"]],
  ["<Badge todo={ ‸", ["done", "count"], ["level"]],
  ["<Badge shown=‸", ["true", "false"], ["Mood::Calm"]],
  ["<Badge mood=‸", ["Mood::Calm", "Mood::Busy"], ["true"]],
  ["<Badge mood=Mood::‸", ["Calm", "Busy"], ["count"]],
  ["<Dot rotate=5‸", ["deg", "rad"], ["px"]],
  ["<Dot @‸", ["click"], ["size"]],
  ["<Dot @click=self.‸", ["add"], ["total", "count"]],
  ["<Dot size={self.todos[0].‸", ["label", "done"], ["count"]],
  ["for (todo, i) in todos { <Dot size={1 + ‸", ["todo", "i", "count"], ["level"]],
  ["for todo in todos { } <Dot size={1 + ‸", ["todos"], ["todo"]],
  ["<Badge id=a/><Dot/> @settings { #a { ‸", ["level"], ["size"]],
])("completion in %j", (text, offered, withheld) => {
  const names = completionAt(...at(text)).candidates.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(offered));
  expect(names.filter((name) => withheld.includes(name))).toEqual([]);
});

test("in a Rust file, only an inlined template has completions, and they are its component's", () => {
  const snapshot = snapshotOf();
  const names = (text: string) =>
    completionAt(snapshot, RUST, snapshot.input.sources.read(RUST).indexOf(text)).candidates.map(
      ({ name }) => name,
    );
  expect(names("level}")).toContain("mood");
  expect(names("level}")).not.toContain("count");
  expect(names("total")).toEqual([]);
});

test.each([
  ["<Bad‸ge/>", "struct Badge", "Badge {"],
  ["<Badge lev‸el=1/>", "level: f64", "level: "],
  ["<Badge mood={Mood::Bu‸sy(1)}/>", "Mood::Busy(usize)", "Busy(u"],
  ["<Dot @click=self.a‸dd/>", expect.stringMatching(/^fn add\(.*Event<Click>\)$/), "add(&"],
  ["for row in todos { <Dot size={r‸ow}/> }", "row: Todo", "row i"],
])("%j has a signature and a definition", (text, signature, definition) => {
  const request = at(text);
  const symbol = symbolAt(...request);
  expect([symbol.signature, textAt(request[0], symbol.declaration, 2)]).toEqual([signature, definition]);
});

test("a doc comment is found above an attribute of several lines, and does not reach the next field", () => {
  const docs = (text: string) => docsOf(at(text)[0], declarationAt(...at(text)));
  expect(docs("<Dot size={co‸unt}/>")).toBe("How often it was clicked.");
  expect(docs("<Dot size={la‸bel}/>")).toBe("");
});

test("references tell a field from a variable of the same name", () => {
  const text = "<Badge todo={label: label}/> for t in todos { <Dot size={t.label}/> } // label";
  const snapshot = snapshotOf({ [TEMPLATE]: text });
  const referencesAt = (offset: number) =>
    referencesTo(snapshot, declarationAt(snapshot, TEMPLATE, offset)).map(({ span }) => span.start);
  const [field, variable, read] = [...text.matchAll(/label/g)].map(({ index }) => index);
  expect(referencesAt(field)).toEqual([field, read]);
  expect(referencesAt(variable)).toEqual([variable]);
});

test("references from a Rust declaration reach file and inlined templates", () => {
  const snapshot = snapshotOf({ [TEMPLATE]: "<Badge level=2/>" });
  const declaration = declarationAt(snapshot, RUST, snapshot.input.sources.read(RUST).indexOf("level: P"));
  const found = referencesTo(snapshot, declaration).map((it) => `${it.file} ${textAt(snapshot, it, 1)}`);
  expect(found.sort()).toEqual([`${TEMPLATE} level=`, `${RUST} level}`]);
});

test("a word includes both of its ends, and between words there is none", () => {
  expect([3, 7].map((offset) => wordAt("a\n name  b", offset))).toEqual(Array(2).fill({ start: 3, end: 7 }));
  expect(wordAt("a\n name  b", 8)).toEqual({ start: 8, end: 8 });
});
