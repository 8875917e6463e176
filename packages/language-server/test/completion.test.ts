import { describe, expect, test } from "@jest/globals";
import { appWith } from "../../compiler/test/project.ts";
import { completionAt } from "../src/completion/completion.ts";
import { Snapshot } from "../src/projects.ts";

const [TEMPLATE, RUST] = ["src/lib.pax", "src/lib.rs"];

const rustWith = (inlined: string) => `use pax_kit::*;
pax_kit::runnable! { root: App }
mod picker;
#[pax] #[file("lib.pax")] pub struct App { pub count: Property<usize> }
#[pax] #[inlined(${inlined})] pub struct Card { pub picture: Property<String> }
#[pax] #[file("theme.pax")] pub struct Theme {}
#[pax] #[file("docs.pax")] pub struct Docs {}
const NAME: &str = "app";`;

const { files: FILES, graph } = appWith({
  "pax-std/src/common.rs": `
    #[pax] #[inlined()] pub struct BlankComponent {}
    #[pax] #[inlined()] pub struct ImportSettings {}
    #[pax] #[inlined()] pub struct Link { pub url: Property<String> }
    #[pax] #[route_branch(path = "path", default = "default")] #[inlined()]
    pub struct Route { pub path: Property<String>, pub default: Property<bool> }
    #[pax] #[primitive("pax_std::Instance")] pub struct Image { pub source: Property<String> }
    #[pax] #[primitive("pax_std::Instance")] pub struct Text { pub text: Property<String> }`,
  "pax-std/assets/std/tick.svg": "",
  [RUST]: rustWith("<Dot/>"),
  "src/picker.rs": `#[pax] #[inlined(<Dot/>)] pub struct Picker {}
    impl Picker { pub fn pick(&mut self, ctx: &NodeContext) { ctx.dispatch_event("picked"); } }`,
  "src/theme.pax": "@settings { .themed { width: 1px } }",
  "src/docs.pax": "<Dot/>",
  "assets/logo.png": "",
  "assets/notes.txt": "",
  "assets/.hidden": "",
  "assets/icons/no #1.png": "",
  "public/favicon.ico": "",
});

/** The completion at the `‸`, in a template or in whichever of some files has it. */
function completing(marked: string | Record<string, string>, trigger?: string) {
  const changes = typeof marked === "string" ? { [TEMPLATE]: marked } : marked;
  const file = Object.keys(changes).find((path) => changes[path].includes("‸"));
  const text = changes[file].replace("‸", "");
  const files = { ...FILES, ...changes, [file]: text };
  const list = (folder: string) => {
    const inside = Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
    const names = inside.map((path) => /^[^/]+\/?/.exec(path.slice(folder.length + 1))[0]);
    return names.length > 0 ? [...new Set(names)].sort() : undefined;
  };
  const [sources, memo] = [
    { read: (path) => files[path], list },
    { remember: (_kind, _key, compute) => compute() },
  ];
  const snapshot = new Snapshot({ graph, sources, memo }, []);
  const { span, candidates } = completionAt(snapshot, file, changes[file].indexOf("‸"), trigger);
  return {
    names: candidates.map(({ name }) => name),
    accept: (name: string) =>
      text.slice(0, span.start) + candidates.find((it) => it.name === name).text + text.slice(span.end),
  };
}

const IMPORT = "<ImportSettings><Theme/></ImportSettings>";
const RULES =
  "@settings { .card { width: 1px } #title { width: 1px } if count > 1 { .wide-card { width: 2px } } }";

describe("classes", () => {
  test.each([
    '<Dot class="‸"/>',
    '<Dot class="ca‸"/>',
    '<Dot class=["card", "‸"]/>',
    '<Dot class={count > 1 ? "card" : "‸"}/>',
    "<Dot class=‸/>",
    '<Dot class="‸',
    '<Dot class="ca‸/>',
    '<Dot class=["card", "‸',
    '<Dot class="‸\n<Text text="a"/>',
    '<Ring>\n  <Dot class="‸ size=1/>\n  <Text text="a"/>',
  ])("%j has those of the template's rules and of its themes", (text) => {
    expect(completing(`${text}\n${IMPORT}\n${RULES}`).names).toEqual(["card", "wide-card", "themed"]);
  });

  test("a theme that is not imported gives none", () => {
    expect(completing(`<Dot class="‸"/>${RULES}`).names).toEqual(["card", "wide-card"]);
  });

  test.each([
    ['<Dot class="wi‸de"/>', '<Dot class="wide-card"/>'],
    ['<Dot class="wide-‸/>', '<Dot class="wide-card"/>'],
    ['<Dot class="w‸ id=a text="b"/>', '<Dot class="wide-card" id=a text="b"/>'],
    ['<Dot class=["‸", "card"]/>', '<Dot class=["wide-card", "card"]/>'],
    ["<Dot class=wi‸/>", '<Dot class="wide-card"/>'],
  ])("%j becomes %j", (text, result) => {
    expect(completing(`${text}\n${RULES}`).accept("wide-card")).toBe(`${result}\n${RULES}`);
  });

  test.each(['<Dot class="‸"/>', '<Dot class="‸/>', '<Dot class=["‸"]/>'])(
    "%j in an inlined template",
    (text) => {
      expect(completing({ [RUST]: rustWith(`\n${text}\n${RULES}\n`) }).names).toEqual(["card", "wide-card"]);
    },
  );

  test("a preview has its wrapper's", () => {
    const previews = { "previews/a.pax": '<Dot class="‸"/>', "previews/_wrapper.pax": `${IMPORT} slot(0)` };
    expect(completing(previews).names).toEqual(["themed"]);
  });
});

describe("selectors", () => {
  const elements = `${IMPORT}<Dot class=["styled", "bare"] id=dot/><Card class={count > 1 ? "on" : "off"}/>`;

  test.each([
    ["@settings { .styled { x: 1px } .‸", ["bare", "on", "off", "styled", "themed"]],
    ["@settings { .styled { x: 1px } .ba‸ { x: 1px } }", ["bare", "on", "off", "styled", "themed"]],
    ["@settings { #‸ }", ["dot"]],
    ["@timeline fade { #‸", ["dot"]],
  ])("%j offers what nothing styles yet first", (text, names) => {
    expect(completing(`${elements}\n${text}`).names).toEqual(names);
  });

  test("a rule has the properties of what it matches, even by a computed class", () => {
    expect(completing(`${elements}\n@settings { .off { ‸`).names).toContain("picture");
    expect(completing(`${elements}\n@settings { .bare { ‸`).names).not.toContain("picture");
  });

  test("a theme has the classes and the elements of the templates that import it", () => {
    const inTheme = (text: string) => completing({ [TEMPLATE]: elements, "src/theme.pax": text }).names;
    expect(inTheme("@settings { .‸ }")).toEqual(["styled", "bare", "on", "off"]);
    expect(inTheme("@settings { .on { ‸ } }")).toContain("picture");
  });
});

describe("assets", () => {
  const images = ["assets/logo.png", "assets/icons/no #1.png", "assets/std/tick.svg"];

  test.each([
    '<Image source="‸"/>',
    '<Image source="lo‸',
    '<Image source={"‸"}/>',
    '<Image id=a/> @settings { #a { source: "‸',
  ])("%j has every file of the app, its libraries and public/", (text) => {
    expect(completing(text).names.sort()).toEqual([...images, "assets/notes.txt", "favicon.ico"].sort());
  });

  test.each(['<Card picture="assets/‸"/>', '<Text style={font: {url: "‸"}}/>'])(
    "%j has images and fonts",
    (text) => {
      expect(completing(text).names.sort()).toEqual(images.toSorted());
    },
  );

  test.each([
    ['<Image source="assets/lo‸go.jpg?v=2"/>', "assets/logo.png", '<Image source="assets/logo.png?v=2"/>'],
    ['<Image source="/assets/l‸/>', "/assets/logo.png", '<Image source="/assets/logo.png"/>'],
    [
      '<Image source="assets/icons/‸"/>',
      "assets/icons/no #1.png",
      '<Image source="assets/icons/no %231.png"/>',
    ],
  ])("%j takes %j", (text, name, result) => {
    expect(completing(text).accept(name)).toBe(result);
  });

  test("a large tree is offered a level at a time", () => {
    const many = Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`assets/${at}.png`, ""]));
    const names = (text: string) => completing({ ...many, [TEMPLATE]: text }).names;
    expect(names('<Image source="‸"/>')).toContain("assets/icons/");
    expect(names('<Image source="assets/icons/‸"/>')).toEqual(["assets/icons/no #1.png"]);
  });
});

describe("routes", () => {
  const router = `<Router>
    <Route path="/"/> <Route path="/users/:id"/> <Route path="/docs/*"><Docs/></Route> <Route default=true/>
  </Router>`;
  const docs = '<Router><Route path="intro"/><Route path="more/*"><Docs/></Route></Router>';
  const linking = (text: string) => completing({ [TEMPLATE]: `${text}\n${router}`, "src/docs.pax": docs });

  test.each(['<Link url="‸"/>', '<Link url="/do‸'])("%j has each route's whole path", (text) => {
    expect(linking(text).names).toEqual(["/", "/users/:id", "/docs/*", "/docs/intro", "/docs/more/*"]);
  });

  test.each([
    ['<Link url="/do‸c#top"/>', "/docs/intro", '<Link url="/docs/intro#top"/>'],
    ['<Link url="/‸', "/docs/intro", '<Link url="/docs/intro"'],
    ['<Link url="/‸', "/users/:id", '<Link url="/users/'],
  ])("%j takes %j", (text, name, result) => {
    expect(linking(text).accept(name).split("\n")[0]).toBe(result);
  });
});

test("a component's own events come before the engine's, and are its alone", () => {
  expect(completing("<Picker @‸").names[0]).toBe("picked");
  expect(completing("<Picker @pi‸/>").accept("picked")).toBe("<Picker @picked=/>");
  expect(completing("<Card @‸").names).not.toContain("picked");
});

test.each([
  ['<Text text="assets/‸"/>'],
  ['<Card picture="‸"/>'],
  ['<Image source="https://‸"/>'],
  ['<Image source="assets/../‸"/>'],
  ['<Link url="https://‸"/>'],
  ['<Dot class={picture == "‸"}/>'],
  ['<Dot class="card"‸/>'],
  ['<Dot class="a\n‸"/>'],
  ['// <Dot class="‸'],
  ["<Dot size=#‸"],
  ["<Dot /‸", "/"],
])("%j has nothing to offer", (text, trigger = undefined) => {
  expect(completing(`${text}\n${RULES}<Router><Route path="/"/></Router>`, trigger).names).toEqual([]);
});

test("wherever a template is cut short, what is replaced is on the cursor's line", () => {
  const whole = `<Image class=["a"]\n source="assets/a"/>\n@settings { .a { source: "b" } }`;
  for (let cut = 0; cut <= whole.length; cut++) {
    const { names, accept } = completing(`${whole.slice(0, cut)}‸\n<Dot/>`);
    if (names[0])
      expect(accept(names[0]).split("\n")).toHaveLength(whole.slice(0, cut).split("\n").length + 1);
  }
});
