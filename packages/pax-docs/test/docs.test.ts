import { afterAll, expect, test } from "@jest/globals";
import { UsageError } from "@paxc/diagnostics";
import { makeTemporaryFolder, remove, writeAllOrNone } from "@paxc/system";
import { join } from "node:path";
import { readDocs } from "../src/index.ts";

const scratch = makeTemporaryFolder();
afterAll(() => remove(scratch));

const FILES = {
  "book/src/SUMMARY.md":
    "# Summary\n\n- [Shapes & Colour](shapes.md)\n- [API](api/index.md)\n  <!-- x -->\n  - [core::text](api/text.md)\n- [Words](text.md)\n",
  "book/src/shapes.md":
    '# Shapes\n<!-- summary: What can be drawn. -->\n\nFirst.\nSet `corner_radius` to round one.\n\n<pax-example\n  path="dots"\n  height="5">\n</pax-example>\n\nLast.\n',
  "book/src/api/index.md": "# API\n\nEvery module.\n",
  "book/src/api/text.md": "# core::text\n\nA label's radius is none.\n",
  "book/src/text.md": "# Words\n\nOn fonts.\n",
  "bundled-example-sources.json": JSON.stringify({
    files: {
      "examples/fixtures/dots/src/lib.pax": "<Ellipse/>\n",
      "examples/zoo-map/Cargo.toml": "[package]",
      "examples/zoo-map/src/cage.rs": "/// ```\nstruct Cage;\n",
      "examples/zoo-map/src/lib.pax": "<Cage/>\n",
    },
  }),
};

function docsOf(name: string, files: Record<string, string>) {
  writeAllOrNone(Object.entries(files).map(([path, text]) => [join(scratch, name, path), text]));
  return readDocs(join(scratch, name));
}

const docs = docsOf("whole", FILES);

test("pages are listed in the book's order, each with its summary", () => {
  expect(docs.list().slice(0, 3)).toEqual([
    { number: 1, id: "shapes", title: "Shapes & Colour", depth: 0, summary: "What can be drawn." },
    { number: 2, id: "api/index", title: "API", depth: 0, summary: "Every module." },
    { number: 3, id: "api/text", title: "core::text", depth: 1, summary: "A label's radius is none." },
  ]);
});

test.each([
  ["3", "# core::text"],
  ["API/text.md", "# core::text"],
  [" shapes & colour ", "# Shapes"],
  ["index", "# API"],
  ["text", "# Words"],
  ["5", "# Example: Zoo Map"],
  ["examples/fixtures/dots", "# Example: Dots"],
])("`%s` opens %s", (name, heading) => {
  expect(docs.open(name).split("\n")[0]).toBe(heading);
});

test("an example that the book embeds becomes the command that prints it", () => {
  expect(docs.open("shapes")).toContain(
    "\n\nFor this example's source, run `paxc docs examples dots`.\n\nLast.",
  );
});

test.each(["2", "dots", "fixtures/dots", "examples/fixtures/dots", "Example: Dots"])(
  "`%s` names an example",
  (name) => {
    expect(docs.example(name)).toContain("```pax\n<Ellipse/>\n```");
  },
);

test("fixtures come last, and an example starts with its root", () => {
  expect(docs.examples().map(({ name }) => name)).toEqual(["zoo-map", "fixtures/dots"]);
  expect(docs.example("zoo map")).toMatch(/`src\/lib.pax`[^]*\n````rust\n\/\/\/ ```\nstruct Cage;\n````\n$/);
});

test("a search puts the page with most of the words first, and quotes it", () => {
  expect(docs.search("corner_radius", 5)).toMatchObject([
    { id: "shapes", score: 1, excerpt: "Set `corner_radius` to round one." },
    { id: "api/text" },
  ]);
  expect(docs.search("corner_radius", 1)).toHaveLength(1);
  expect(
    docs
      .search("fonts|ellipse", 5)
      .map(({ number }) => number)
      .sort(),
  ).toEqual([4, 6]);
  expect(docs.search("giraffe", 5)).toEqual([]);
});

test.each([
  ["did you mean `shapes`?", () => docs.open("shaeps")],
  ["`paxc docs list` lists them", () => docs.open("0")],
  ["did you mean `zoo-map`?", () => docs.example("zoo-mop")],
  ["no example `shapes`", () => docs.example("shapes")],
  ["no word to search for", () => docs.search(" | ", 5)],
])("wrong usage says: %s", (message, call) => {
  expect(call).toThrow(UsageError);
  expect(call).toThrow(message);
});

test("a damaged crate is named", () => {
  expect(() => docsOf("cut", { ...FILES, "bundled-example-sources.json": '{"files":' })).toThrow(
    /cut\/bundled-example-sources.json is damaged/,
  );
});
