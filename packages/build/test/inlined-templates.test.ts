import { expect, test } from "@jest/globals";
import { observe } from "@paxc/steps";
import { useScratch } from "../../system/test/support.ts";
import { InlinedTemplates } from "../src/live/inlined-templates.ts";
import { withoutTemplates } from "../src/live/without-templates.ts";

const { write } = useScratch();

test("only the text of inlined templates is left out of a Rust file", () => {
  const rust = (template: string) =>
    `#[pax] #[inlined(${template})] struct A; mod b { #[inlined(${template})] struct B; }`;
  expect(withoutTemplates(rust('<Text text=")]"/>\n'))).toBe(rust(""));
  const others =
    'const S: &str = "#[inlined(a)]"; // #[inlined(b)]\nm! { #[inlined(c)] } #[inline(always)] fn f() {}';
  expect(withoutTemplates(others)).toBe(others);
});

const component = (template, field = "a") => `#[pax] #[inlined(${template})] struct A { ${field}: u8 }`;

test("cargo is spared any number of edits to inlined templates, but no edit to the Rust", () => {
  const templates = new InlinedTemplates();
  const compiled = observe("file", write("lib.rs", component("<A/>")));
  for (const template of ["<B/>", "<C/>\n"]) {
    templates.remember([compiled]);
    write("lib.rs", component(template));
    expect(templates.hasSameRust(compiled)).toBe(true);
  }
  write("lib.rs", component("<C/>", "b"));
  expect(templates.hasSameRust(compiled)).toBe(false);
});

test("nothing is assumed of a file that changed before it was remembered", () => {
  const templates = new InlinedTemplates();
  const compiled = observe("file", write("lib.rs", component("<A/>")));
  write("lib.rs", component("<A/>", "b"));
  templates.remember([compiled]);
  expect(templates.hasSameRust(compiled)).toBe(false);
});

test("an app that includes its own source is always compiled", () => {
  const templates = new InlinedTemplates();
  const compiled = observe("file", write("lib.rs", component("<A/>")));
  templates.remember([
    compiled,
    observe("file", write("show.rs", 'const S: &str = include_str!("lib.rs");')),
  ]);
  write("lib.rs", component("<B/>"));
  expect(templates.hasSameRust(compiled)).toBe(false);
});
