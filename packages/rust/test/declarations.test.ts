import { describe, expect, test } from "@jest/globals";
import { parseDeclarations, parseType, stringValue } from "@paxc/rust";
import fc from "fast-check";

const read = (text: string) => parseDeclarations(text, new Set(["unix", 'feature="on"']));
const bodyOf = (text: string) => read(text).body!;
const typeNames = (text: string) => bodyOf(text).types.map(({ name }) => name);

const PASSED_OVER = [
  `fn f() { let a = '}'; let b = '\\''; let c = '"'; let d = '\\u{7d}'; let e = b'{'; let g = '😀'; }`,
  `fn f<'a>(x: &'a str) -> &'a str { 'outer: loop { break 'outer; } "}\\"{\\\\" }`,
  `fn f() { r#"} " {{"#; br##""#}"##; r"\\"; c"}"; }`,
  `fn f() { /* } /* } */ } */ // }\n }`,
  `fn f() { let Some(a) = b else { return }; if let A = b && c { struct Local; } }`,
  `const A: bool = 1 < 2;`,
  `const B: P = P { x: { 1 } }.moved();`,
  `static mut C: [u8; 2] = [1, 2];`,
  `pub const unsafe extern "C" fn f<const N: usize>() -> A<{ N }> where fn() -> u8: Copy {}`,
  `macro_rules! m { ($a:ident) => { struct $a; }; }`,
  `macro_rules! m ( () => {} );`,
  `thread_local!(static A: u8 = 0);`,
  `::some::items! { struct Hidden; }`,
  `unsafe extern "C" { pub safe fn f(); type Foreign; }`,
  `impl<T: Fn() -> u8> Trait<T> for A<T> where for<'a> &'a T: B { type Item = u8; }`,
  `/**/ /***/ //// rule\n`,
  `#[cfg(windows)] mod off { struct Off; }`,
  `#[cfg(test)] const T: bool = 1 < 2;`,
];

describe("what declares no type", () => {
  test.each(PASSED_OVER)("%s", (item) => {
    const text = `struct Before; ${item} struct After;`;
    expect(typeNames(text)).toEqual(["Before", "After"]);
    expect(read(text).unclosed).toBeUndefined();
  });

  test("any scraps of Rust are read without failing", () => {
    const scraps = [
      ...PASSED_OVER.join(" ").split(" "),
      ..."#![]{}()<>'\"/*,;:".split(""),
      "use",
      "enum",
      "mod",
    ];
    const texts = fc
      .array(fc.constantFrom(...scraps), { maxLength: 30, size: "max" })
      .map((parts) => parts.join(" "));
    fc.assert(
      fc.property(texts, (text) => {
        parseType(text);
        expect(JSON.parse(JSON.stringify(read(text)))).toEqual(read(text));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

test("a struct keeps its docs, visibility, generics and spans", () => {
  const text = `/// One\n#[doc = " Two"] #[pax_kit::pax] #[inlined( <A w=50% @click=self.f/> )]
    pub(crate) struct Card<'a, T: Into<u8> = u8, const N: usize> where T: Copy {
      /** a, b */ pub r#type: HashMap<String, Vec<T>>,
      #[cfg(windows)] gone: u8,
      pub(in crate::a) call: Box<dyn Fn(u8, u8) -> u8>,
    }`;
  const [card] = bodyOf(text).types;
  expect(card).toMatchObject({
    docs: "One\nTwo",
    visibility: "crate",
    span: { start: text.indexOf("Card"), end: text.indexOf("Card") + 4 },
    attributes: [
      { name: "pax" },
      { name: "inlined", input: { text: "<A w=50% @click=self.f/>", start: text.indexOf("<A") } },
    ],
    generics: [{ kind: "lifetime" }, { name: "T", default: "u8" }, { kind: "const", name: "N" }],
    fields: [
      { name: "r#type", docs: "a, b", visibility: "public", type: { text: "HashMap<String, Vec<T>>" } },
      { name: "call", visibility: { within: ["crate", "a"] }, type: { text: "Box<dyn Fn(u8, u8) -> u8>" } },
    ],
  });
});

test("tuple fields and variants", () => {
  const [pair, mode] = bodyOf(`struct Pair(pub (crate::A, u8), pub(super) u8);
    enum Mode { A = 1 << 2, #[cfg(any())] Off, B = size::<u8, u8>(), C(u8), D { x: f64 } }`).types;
  expect(pair).toMatchObject({
    fields: [
      { name: "0", visibility: "public", type: { text: "(crate::A, u8)" } },
      { name: "1", visibility: { within: ["super"] } },
    ],
  });
  expect(mode).toMatchObject({
    variants: [{ name: "A" }, { name: "B", shape: "unit" }, { shape: "tuple" }, { fields: [{ name: "x" }] }],
  });
});

test("methods keep their signatures", () => {
  const [impl] = bodyOf(`impl App {
    const LIMIT: bool = 1 < 2;
    pub fn press(&mut self, _ctx: &NodeContext, mut event: Event<Click>) {}
    #[cfg(windows)] pub fn gone(&self) {}
    async fn load<T>(self: Rc<Self>, (a, b): (u8, u8)) -> Result<T, E> where T: Copy {}
    pub const fn twice(x: f64) -> f64 { x }
    more!();
  }`).impls;
  expect(impl).toMatchObject({
    callsMacros: true,
    functions: [
      { receiver: "&mut self", parameters: [{ type: { text: "&NodeContext" } }, { name: "event" }] },
      { receiver: "other", isAsync: true, generics: [{ name: "T" }], returns: { text: "Result<T, E>" } },
      { name: "twice", parameters: [{ name: "x" }] },
    ],
  });
});

test("use trees are flattened", () => {
  const { imports } = bodyOf("use ::a::{self, b::{c as d, *}, E as _}; use {f, g::*}; extern crate h as i;");
  expect(imports.map(({ path, name }) => `${path.join("::")} ${name ?? "*"}`)).toEqual([
    "::a a",
    "::a::b::c d",
    "::a::b *",
    "f f",
    "g *",
    "::h i",
  ]);
});

test.each([
  ["unix", true],
  ['feature = "on"', true],
  ['feature = r"off"', false],
  ["all()", true],
  ["any()", false],
  ["true", true],
  ['all(unix, not(any(windows, feature = "off")),)', true],
])("cfg(%s) is %s", (predicate, isOn) => {
  expect(typeNames(`#[cfg(${predicate})] struct A;`)).toEqual(isOn ? ["A"] : []);
  expect(read(`#![cfg(${predicate})] struct A;`).body !== undefined).toBe(isOn);
  const [type] = bodyOf(`#[cfg_attr(unix, pax, cfg_attr(${predicate}, main))] struct A;`).types;
  expect(type!.attributes!.map(({ name }) => name)).toEqual(isOn ? ["pax", "main"] : ["pax"]);
});

test("string literals are decoded", () => {
  expect(stringValue(String.raw`"a\x41\u{e9}\\\"\n"`)).toBe('aAé\\"\n');
  expect(stringValue('r#"a\\"b"#')).toBe('a\\"b');
  expect(stringValue("concat!()")).toBeUndefined();
});

test.each(["#!env run\n", "#!/bin/run\n", "#![allow(unused)]\n", "#! /* a */ [allow(unused)]\n"])(
  "the first item is read after %j",
  (first) => {
    expect(typeNames(`${first}struct A;`)).toEqual(["A"]);
  },
);

test("of an unnamed constant's items, only the impls of outer types are read", () => {
  const body = bodyOf(
    "const _: () = { struct Own; impl Own {} impl A { fn f() {} } }; const _: u8 = 1; struct A;",
  );
  expect(body.types.map(({ name }) => name)).toEqual(["A"]);
  expect(body.impls.map(({ selfType }) => selfType.text)).toEqual(["A"]);
});

test.each([
  "cfg_select! { windows => { struct No; } unix => { struct A; } _ => { struct No; } }",
  'std::cfg_select!(feature = "absent" => { struct No; }, _ => { struct A; },);',
  "::core::cfg_select! { all(unix, not(windows)) => { cfg_select! { true => { struct A; } } } }",
  "#[cfg(windows)] cfg_select! { _ => { struct No; } } struct A;",
  "cfg_if::cfg_if! { if #[cfg(windows)] { struct No; } else if #[cfg(unix)] { struct A; } else { struct No; } }",
  "cfg_if! { if #[cfg(windows)] { struct No; } else { struct A; } }",
  "cfg_if! { if #[cfg(windows)] { struct No; } } struct A;",
])("the first arm that holds is read in %s", (text) => {
  expect(typeNames(`${text} struct B;`)).toEqual(["A", "B"]);
  expect(bodyOf(text).macroCalls).toEqual([]);
});

test("an arm may hold modules, imports and methods", () => {
  const body = bodyOf(
    "cfg_select! { unix => { mod a; use a::*; } } impl A { cfg_select! { unix => { fn f() {} } } fn g() {} }",
  );
  expect(body).toMatchObject({
    modules: [{ name: "a", isConditional: true }],
    imports: [{ path: ["a"] }],
    impls: [{ functions: [{ name: "f" }, { name: "g" }], callsMacros: false }],
  });
});

test("a macro that only shares the name stays unread", () => {
  const body = bodyOf("cfg_select! { unix => { struct No; } and more } struct A;");
  expect(body).toMatchObject({ types: [{ name: "A" }], macroCalls: [{ name: "cfg_select" }] });
});
