import { expect, test } from "@jest/globals";
import { diagnosticsWith } from "./stand-in.ts";

type Many = (each: (at: number) => string) => string;

const app = (template: string, rust = "", fields = "") => ({
  "src/lib.pax": template,
  "src/lib.rs": `use pax_kit::*; pax_kit::runnable! { root: App }
    #[pax] #[file("lib.pax")] pub struct App { ${fields} } ${rust}`,
});
const fields = (many: Many) => many((at) => `pub label_${at}: Property<String>,`);
const form = (fields = "") => `#[pax] #[inlined(<Group/>)] pub struct Form { ${fields} }`;
const senders = (many: Many) =>
  `${form()} impl App { ${many((at) => `pub fn handle_${at}(&mut self, it: &NodeContext) { it.dispatch_event("sent_${at}"); }`)} }`;

// prettier-ignore
const KINDS: [code: string, meant: string, files: (many: Many) => Record<string, string>][] = [
  ["unknown-component", "Card", (many) => app(many((at) => `<Crad${at}/>`), many((at) => `#[pax] #[inlined()] pub struct Card${at} {}`))],
  ["unknown-name", "label_", (many) => app(many((at) => `<Text text={lable_${at}}/>`), "", fields(many))],
  ["unknown-property", "label_", (many) => app(many((at) => `<Form lable_${at}=""/>`), form(fields(many)))],
  ["unknown-handler", "handle_", (many) => app(many((at) => `<Form @click=self.hnadle_${at}/>`), senders(many))],
  ["unsent-event", "@sent_", (many) => app(many((at) => `<Form @snet_${at}=self.handle_0/>`), senders(many))],
  ["unmatched-selector", "#item_", (many) => app(`${many((at) => `<Group id=item_${at}/>`)} @settings { ${many((at) => `#itme_${at} {}`)} }`)],
];

const times =
  (count: number): Many =>
  (each) =>
    Array.from({ length: count }, (_, at) => each(at)).join("\n");

test.each(KINDS)("each of many mistakes of the kind %s gets its suggestion", (code, meant, files) => {
  const hints = diagnosticsWith(files(times(120))).flatMap((it) => (it.code === code ? [it.hint] : []));
  expect(hints).toEqual(Array.from({ length: 120 }, (_, at) => `did you mean \`${meant}${at}\`?`));
});

test("hints do not grow with the names that there are to list", () => {
  const many = times(120);
  const found = diagnosticsWith(
    app(
      many((at) => `<Form @unheard_of_${at}=self.handle_0/>`),
      senders(many),
    ),
  );
  expect(found.map(({ hint }) => hint)).toEqual(Array(120).fill(undefined));
});

test("of many missing templates, all are reported and 20 are searched for", () => {
  const many = times(30);
  const found = diagnosticsWith({
    ...app(
      many((at) => `<Card${at}/>`),
      many((at) => `#[pax] #[file("crad${at}.pax")] pub struct Card${at} {}`),
    ),
    "src/card1.pax": "",
  });
  expect(found).toHaveLength(30);
  expect(found.filter(({ hint }) => hint?.includes("card1.pax")).length).toBeGreaterThan(0);
  expect(found.slice(20).every(({ hint }) => hint?.startsWith("it was looked for"))).toBe(true);
});
