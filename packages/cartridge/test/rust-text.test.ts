import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { StaticNames } from "../src/rust/static-names.ts";
import { commentText, identifier, path, stringLiteral } from "../src/rust/text.ts";

const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'"\\\n\r\u202e{}u'), fc.string({ unit: "binary" })),
});

test("a string literal holds exactly its text", () => {
  const decode = (body: string) =>
    body.replace(
      /\\(?:u\{(\w+)\}|(.))/g,
      (_, code, mark) => mark ?? String.fromCodePoint(parseInt(code, 16)),
    );
  fc.assert(
    fc.property(anyText, (text) => {
      const body = /^"((?:[^"\\\n\r]|\\["\\u])*)"$/.exec(stringLiteral(text))![1]!;
      expect(decode(body)).toBe(text);
    }),
    { seed: 1 },
  );
});

test("a comment cannot end its line", () => {
  expect(commentText("a\nfn b() {}")).toBe("a\\u{a}fn b() {}");
});

test("keywords become raw, and other text is no identifier", () => {
  expect(path(["", "ui", "type", "r#mod", "Größe"])).toBe("::ui::r#type::r#mod::Größe");
  expect(() => identifier("a(); b")).toThrow("is not a Rust identifier");
});

test("names of statics are distinct and upper case, whatever the types are called", () => {
  const names = new StaticNames(["ROW_BLOCK_2"]);
  const given = ["TodoRow", "Row", "Row", "r#Row", "行"].map((name) => names.next(name, "block"));
  expect(given).toEqual(["TODO_ROW_BLOCK", "ROW_BLOCK", "ROW_BLOCK_3", "ROW_BLOCK_4", "TYPE_BLOCK"]);
});
