import { afterAll, expect, test } from "@jest/globals";
import { paxc, paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

const svg = (body: string) => `<svg viewBox="0 0 24 24" fill="none" stroke="currentColor">${body}</svg>`;
const PERSON = '<circle cx="12" cy="9" r="3"/><path d="M4 20a8 8 0 0 1 16 0"/>';

test("a drawing follows its component's properties, and its new warnings wait for `checks = 2`", async () => {
  const declare = (name: string, fields: string) =>
    `#[pax] #[svg("i.svg")] pub struct ${name} { ${fields} }\n`;
  const app = scratchProject({
    "src/i.svg": svg(PERSON),
    "src/lib.rs": (text) => text + declare("Icon", "") + declare("Tinted", "pub color: Property<Color>"),
    "src/lib.pax": (text) => `<Icon/>\n<Tinted color=RED/>\n${text}`,
  });
  const check = () => paxc(["check", "--deny-warnings"], { cwd: app.directory });
  expect(await check()).toMatchObject({ status: 0, stderr: expect.not.stringContaining("svg-") });

  app.write({
    "src/i.svg": svg(`<g filter="blur(1px)">${PERSON}</g>`),
    "src/lib.rs": (text) => text.replace("Property<Color>", "Property<String>"),
    "src/lib.pax": (text) => text.replace(" color=RED", ""),
  });
  const { status, stderr } = await check();
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning\[svg-drawn-differently\]: `filter` is not applied\n.*src\/i\.svg:1:63/);
  expect(stderr).toMatch(/`color`, which is not a colour\n.*src\/lib\.rs/);
});

test("svg-import --scale-strokes writes outlines, and a component with only a colour", async () => {
  const folder = scratchProject({ "i.svg": svg(PERSON) }, { base: null });
  await paxcOk(["svg-import", "i.svg", "--scale-strokes", "--out=person"], { cwd: folder.directory });
  expect(folder.read("person.pax").match(/(?:fill|stroke)=.*/g)).toEqual(["fill={color}", "fill={color}"]);
  expect(folder.read("person.rs").match(/pub \w+: .*/g)).toEqual(["pub color: Property<Color>,"]);
});
