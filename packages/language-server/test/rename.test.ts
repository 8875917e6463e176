import { expect, test } from "@jest/globals";
import { referencesAt } from "../src/references.ts";
import { candidatesIn } from "../src/rename/rust-candidates.ts";
import { type Changes, indexedWith, renameMarked } from "./workspace.ts";

const [APP, RUST, BADGE, THEME, UI] = [
  "src/lib.pax",
  "src/lib.rs",
  "ui/src/badge.pax",
  "ui/src/theme.pax",
  "ui/src/lib.rs",
];
const THEMED = "<ImportSettings><Theme/></ImportSettings>";

// Each `‸` marks a name that changes, and nothing else may.
test.each<[string, Changes]>([
  [
    "tags, in previews and unused components too",
    {
      [APP]: "<‸Theme><Dot/></‸Theme> // Theme",
      "previews/one.pax": "<‸Theme/>",
      [RUST]: "+#[pax] #[inlined(<‸Theme/>)] pub struct Unused {}",
    },
  ],
  [
    "a property as an attribute, a variable, a setting and a track",
    {
      [APP]: `<Badge id=a ‸level=1/><Badge ‸level=bind:count/> @settings { #a { ‸level: 2 } } @timeline { #a { ‸level: { 0: 1, 9: 2 } } }`,
      [BADGE]:
        "<Dot size={self.‸level + ‸level}/> if ‸level > 1 { <Dot size=‸level/> } for level in 0..3 { <Dot size={level}/> }",
    },
  ],
  [
    "a property that a theme sets",
    { [APP]: `${THEMED}<Badge class="big" ‸level=1/>`, [THEME]: "@settings { .big { ‸level: 2 } }" },
  ],
  [
    "a property that a library's template inherits",
    { [APP]: "<Badge level={‸count}/>", [BADGE]: "<Dot size={‸count}/>" },
  ],
  [
    "a struct's field, and not its namesake",
    {
      [APP]:
        "for todo in todos { <Badge mark={title: {todo.‸title}}/> <Badge mark={{title: todo.‸title}}/> }",
    },
  ],
  [
    "a field in an object",
    { [APP]: `<Badge mark={{‸title: look + "title"}}/><Badge mark=Mark {‸title: "title"}/>` },
  ],
  [
    "a loop's variable",
    {
      [APP]: "for ‸i in 0..3 { <Badge level={‸i}/> } for i in 0..2 { <Dot size={i}/> }",
      [BADGE]: "<Dot size={‸i}/>",
    },
  ],
  ["a loop's variable, from a use", { [BADGE]: "<Dot size={‸i}/>", [APP]: "for ‸i in 0..3 { <Badge/> }" }],
  ["a handler", { [APP]: "<Badge @press=self.‸add/> @settings { @tick: ‸add }" }],
  [
    "an event, and not another component's",
    {
      [APP]: "<Other @‸press=self.add/><Badge @press=self.add/>",
      [RUST]: `+#[pax] #[inlined()] pub struct Other {} impl Other { pub fn go(&mut self, c: &NodeContext) { c.dispatch_event("‸press"); } }`,
    },
  ],
  [
    "an event that a free function sends",
    {
      [APP]: "<Badge @‸done=self.add/>",
      [UI]: `+fn finish(ctx: &NodeContext) { ctx.dispatch_event("‸done"); } // dispatch_event("done")`,
    },
  ],
  [
    "a class, as far as its theme reaches",
    {
      [THEME]: "@settings { .‸big { width: 2px } }",
      [APP]: `${THEMED}<Dot class="‸big"/><Dot class=["a", "‸big"]/><Dot class={count > 1 ? "‸big" : "a"} id=big/>`,
      [BADGE]: `<Dot class="big"/> @settings { .big { size: 1 } }`,
    },
  ],
  [
    "an id that Rust and a UI test look up",
    {
      [APP]: "<Dot id=‸dot/> @settings { #‸dot { size: 1 } } @timeline { #‸dot { size: { 0: 1, 9: 2 } } }",
      [RUST]: `+fn find(ctx: &NodeContext) { ctx.get_nodes_by_id("‸dot"); println!("dot"); }`,
      "tests/app.spec.ts": `app.getById("‸dot"); app.getByText("dot");`,
    },
  ],
])("renames %s", async (_, marked) => {
  const isType = /‸[A-Z]/.test(Object.values(marked).join());
  const { actual, expected } = await renameMarked(marked, isType ? "Fresh" : "fresh");
  expect(actual).toEqual(expected);
});

test("a root is renamed in `runnable!`, and a declaration with its uses", async () => {
  const { read } = await renameMarked(
    { [RUST]: "+#[pax] #[inlined()] pub struct ‸Second {} runnable! { root: crate::‸Second }" },
    "Next",
  );
  expect(read(RUST)).toContain("pub struct Next {} runnable! { root: crate::Next }");
});

test.each<[Changes, string, RegExp]>([
  [{ [APP]: "<‸Dot/>" }, "Spot", /downloaded crate `pax-std`/],
  [{ [APP]: "<Dot ‸width=1px/>" }, "wide", /does not declare it/],
  [{ [APP]: "<‸Chip/>", [RUST]: "+use ui::Badge as Chip;" }, "Pill", /alias of `Badge`/],
  [{ [APP]: "<‸Badge/>" }, "badge", /starts with a capital/],
  [{ [APP]: "<‸Badge/>" }, "Todo", /already a type of the crate `app`/],
  [{ [APP]: "<‸Theme/>", [UI]: "+use std::fmt::Debug;" }, "Debug", /already means something else at ui\/src/],
  [{ [APP]: "<Badge ‸level=1/>" }, "type", /Rust keyword/],
  [{ [APP]: "<Badge ‸level=1/>" }, "mark", /already a field/],
  [{ [APP]: "<Badge ‸level=1/>" }, "width", /every element/],
  [
    { [APP]: "for i in 0..3 { <Dot size={‸count}/> }" },
    "i",
    /lib\.pax:1:28, that name would mean something else/,
  ],
  [
    { [APP]: "<Badge ‸level=1/>", [BADGE]: "<Dot size={count}/>" },
    "count",
    /badge\.pax:1:12, that name already means/,
  ],
  [{ [APP]: `<Dot class="‸a"/><Dot class="b"/>` }, "b", /already means something else/],
  [{ [APP]: "<Badge @‸press=self.add/>" }, "click", /Pax's own events/],
  [{ [APP]: "<Badge @press=self.‸add/>" }, "on_tick", /bind the method to `@tick`/],
  [{ [APP]: "<Badge @press=self.‸on_mount/>" }, "start", /binds it to `@mount` by its name/],
  [{ [APP]: "<Badge ‸level=1/>", [BADGE]: "<Dot size={level +}/>" }, "rank", /badge\.pax:1 does not parse/],
  [{ [APP]: "<Badge ‸level=1/>", [RUST]: "+fn open() {" }, "rank", /lib\.rs:\d+ has to be fixed first/],
  [{ [APP]: "<Badge ‸level=1/>", "src/off.pax": "<Badge level=2/>" }, "rank", /off\.pax:1:1 may use it/],
  [{ [APP]: "<Badge ‸level=1/><Missing level=1/>" }, "rank", /cannot be determined/],
  [{ [APP]: `<Dot class="‸a"/><Dot class={look}/>` }, "b", /computes a class/],
  [
    { [APP]: "<Dot id=‸a/>", [UI]: "+fn f(c: &NodeContext, n: &str) { c.get_nodes_by_id(n); }" },
    "b",
    /computes the name of an id/,
  ],
  [
    { [APP]: "<Badge @‸press=self.add/>", [UI]: "+fn f(c: &NodeContext) { c.dispatch_event(NAME); }" },
    "b",
    /computes the name of an event/,
  ],
  [{ [APP]: `<Badge mark={‸title: "a"}/><Badge mark={todos[0]}/>` }, "text", /converts a value/],
  [
    {
      [APP]: `<Badge class="a" ‸level=1/><Other class="a"/> @settings { .a { level: 1 } }`,
      [RUST]: "+#[pax] #[inlined()] pub struct Other { pub level: Property<f64> }",
    },
    "rank",
    /means both this and something else/,
  ],
  [
    { [APP]: "<Badge ‸level=1/>", [RUST]: "+fn f() { unknown().level; }" },
    "rank",
    /lib\.rs:10:20 may use it/,
  ],
])("refuses %j → %s", async (marked, name, reason) => {
  await expect(renameMarked(marked, name)).rejects.toThrow(reason);
});

test("references from a library include an app's uses through an alias, and an enum's variants", () => {
  const indexed = indexedWith({
    [APP]: "<Badge/><Chip mark={Mood::Calm}/>",
    [RUST]: "+use ui::Badge as Chip;",
    [UI]: "+#[pax] pub enum Mood { #[default] Calm }",
  });
  const usesOf = (text: string) =>
    referencesAt(indexed, `/app/${UI}`, indexed.workspace.read(`/app/${UI}`)!.indexOf(text)).uses.map((use) =>
      indexed.workspace.describe(use),
    );
  expect(usesOf("Badge")).toEqual([`${APP}:1:2`, `${APP}:1:10`]);
  expect(usesOf("Calm")).toEqual([`${APP}:1:27`]);
});

test.each([
  [
    "property",
    "fn f(n: u8) { a.‸n; a.n(); 0..n; let n = n + 1; A { ‸n, b: n }; A { ‸n: 1 }; m!(‸n); } // a.n",
  ],
  ["handler", `#[n] fn ‸n() { a.‸n(); a.n; A::‸n; n(); "a.n()"; }`],
] as const)("only some identifiers can be a %s", (kind, marked) => {
  const starts = [...marked.matchAll(/‸/g)].map(({ index }, before) => index - before);
  expect(candidatesIn(marked.replaceAll("‸", ""), kind, "n").map(({ start }) => start)).toEqual(starts);
});
