// Projects that are large in one way only, which would show any work that grows faster than its input.
type Files = Record<string, string>;
type Each = (at: number) => string;

export interface Shape {
  readonly title: string;
  /** The smaller of the two sizes that are measured. */
  readonly count: number;
  /** What follows `paxc check`. */
  readonly options?: readonly string[];
  readonly hasErrors: boolean;
  files(count: number): Files;
}

const repeated = (count: number, each: Each, gap = "\n") =>
  Array.from({ length: count }, (_, at) => each(at)).join(gap);

const filesOf = (count: number, each: (at: number) => [path: string, text: string]): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => each(at)));

function app(template: string, { fields = "", rust = "" } = {}): Files {
  return {
    "src/lib.pax": template,
    "src/lib.rs": `use pax_kit::*;
pax_kit::runnable! { root: crate::App }
#[pax] #[file("lib.pax")] pub struct App { ${fields} }
${rust}`,
  };
}

type Many = (each: Each) => string;

function mistakes(title: string, files: (many: Many, count: number) => Files): Shape {
  return {
    title,
    count: 200,
    hasErrors: true,
    files: (count) => files((each) => repeated(count, each), count),
  };
}

const fieldsOf = (many: Many) => many((at) => `pub label_${at}: Property<String>,`);

export const MISTAKES: Shape[] = [
  mistakes("Unknown components", (many, count) => ({
    ...app(
      many((at) => `<Card${at}/><Panle${at}/>`),
      { rust: many((at) => `pub mod card${at};`) },
    ),
    ...filesOf(count, (at) => [
      `src/card${at}.rs`,
      `use pax_kit::*; #[pax] #[inlined(<Crad${at}/>)] pub struct Card${at} {}`,
    ]),
  })),
  mistakes("Unknown names, properties and fields", (many) =>
    app(
      many((at) => `<Form lable_${at}={title_${at}} other_${at}={lable_${at}} label_0={form.lable_${at}}/>`),
      {
        fields: `pub form: Property<Form>, ${fieldsOf(many)}`,
        rust: `#[pax] #[inlined(<Group/>)] pub struct Form { ${fieldsOf(many)} }`,
      },
    ),
  ),
  mistakes("Unknown types and variants", (many) =>
    app(
      many((at) => `<Group x={Kind::Chioce${at}} y={Shaep${at}::A}/>`),
      {
        rust: `#[pax] pub enum Kind { #[default] ${many((at) => `Choice${at},`)} }
        ${many((at) => `#[pax] pub enum Shape${at} { #[default] A }`)}`,
      },
    ),
  ),
  mistakes("Unknown handlers and events", (many) =>
    app(
      many(
        (at) => `<Form @click=self.hnadle_${at} @snet_${at}=self.handle_${at} @other${at}=self.handle_0/>`,
      ),
      {
        rust: `#[pax] #[inlined(<Group/>)] pub struct Form {}
        impl App { ${many((at) => `pub fn handle_${at}(&mut self, it: &NodeContext) { it.dispatch_event("sent_${at}"); }`)} }`,
      },
    ),
  ),
  mistakes("Unknown classes, ids and timelines", (many) => ({
    ...app(
      `<Badge/>${many((at) => `<Group id=item_${at} @in=fdae_${at}/>`)}
        @settings { ${many((at) => `#itme_${at} { x: 1px }`)} }
        ${many((at) => `@timeline fade_${at} {}`)}`,
      { rust: '#[pax] #[file("badge.pax")] pub struct Badge {}' },
    ),
    "src/badge.pax": `${many((at) => `<Rectangle class="cell_${at}"/><Rectangle class="clel_${at}"/>`)}
        @settings { ${many((at) => `.cell_${at} { x: 1px }`)} }`,
  })),
  mistakes("Unknown routes and assets", (many, count) => ({
    ...app(`<Router>${many((at) => `<Route path="/page/${at}"><Group/></Route>`)}</Router>
        ${many((at) => `<Link url="/paeg/${at}"><Image source=ImageSource::Url("assets/phoot${at}.png")/></Link>`)}`),
    ...filesOf(count, (at) => [`assets/photo${at}.png`, ""]),
  })),
  mistakes("Missing templates and modules", (many, count) => ({
    ...app(
      many((at) => `<Card${at}/>`),
      {
        rust: many((at) => `mod part${at}; #[pax] #[file("crad${at}.pax")] pub struct Card${at} {}`),
      },
    ),
    ...filesOf(count, (at) => [`src/card${at}.pax`, ""]),
  })),
];

function longLine(title: string, each: Each, details: Partial<Shape> = {}): Shape {
  return { title, count: 500, hasErrors: true, files: (count) => app(repeated(count, each, "")), ...details };
}

const misspelt: Each = (at) => `<Text text="😀 ${at}" widht=1px/>`;

export const LONG_LINES: Shape[] = [
  longLine("Mistakes on one line", misspelt),
  longLine("The same, as JSON", misspelt, { options: ["--format", "json"] }),
  longLine("Syntax errors on one line", (at) => (at % 50 ? misspelt(at) : "<Text text={(1 + } x=/>")),
  longLine("Fixes on one line", (at) => `<Text text="😀 ${at}"/><Rectangle stroke={color: RED}/>`, {
    options: ["--fix"],
    hasErrors: false,
  }),
];

/** Each module has a component that names the next one's, and a type that only a glob brings. */
function globs(
  title: string,
  count: number,
  inRoot: Each,
  inModule: (at: number, count: number) => string,
): Shape {
  const files = (count: number): Files => ({
    ...app(
      repeated(count, (at) => `<Card${at}/>`),
      { rust: repeated(count, (at) => `pub mod m${at}; ${inRoot(at)}`) },
    ),
    ...filesOf(count, (at) => [
      `src/m${at}.rs`,
      `use pax_kit::*; ${inModule(at, count)}
      #[pax] pub struct Data${at} { pub size: Property<f64> }
      #[pax] #[inlined(<Group x={(data.size)px}/>)]
      pub struct Card${at} { pub data: Property<Data${Math.min(at + 1, count - 1)}> }`,
    ]),
  });
  return { title, count, hasErrors: false, files };
}

const each: Each = (at) => `pub use m${at}::*;`;
const first: Each = (at) => (at === 0 ? each(at) : "");
const sibling: Each = (at) => `pub use crate::m${at}::*;`;

export const GLOBS: Shape[] = [
  globs("Modules that glob the root, which globs them", 90, each, () => "use crate::*;"),
  globs("The same, with `pub use`", 90, each, () => "pub use super::*;"),
  globs("A chain of globs", 90, first, (at, count) => (at + 1 < count ? sibling(at + 1) : "")),
  globs("A ring of globs", 90, first, (at, count) => sibling((at + 1) % count)),
  // Ten times the modules are a hundred times the imports.
  globs("Modules that each glob all", 15, each, (_, count) => repeated(count, sibling)),
];
