// An app that shows, as text, which values the engine converts to which types, and what each operation gives.

// prettier-ignore
export const PROPERTY_TYPES = [
  "bool", "u8", "i32", "usize", "f32", "f64", "String", "Numeric", "Size", "Percent", "Rotation", "Duration", "Depth",
  "Color", "ColorChannel", "Opacity", "UnitValue", "PathElement", "Paint", "Fill", "Stroke", "StrokeCap", "Material",
  "LayoutRole", "Transform2D", "Vector3", "GradientStop", "Option<f64>", "Option<Size>", "Option<Mood>", "Vec<f64>",
  "Vec<String>", "Vec<Size>", "Vec<Fill>", "Vec<Stroke>", "Vec<Todo>", "Mood", "Todo", "TextStyle", "Font",
  "FontWeight", "ImageSource", "CornerRadii",
];

// prettier-ignore
export const VALUES = [
  "true", "100", "200.0", '"text"', "4px", "50%", "45deg", "2s", "RED", "rgb(1, 2, 3)", "Color::TEAL", "None",
  "Some(400)", "Some(4px)", "Some(true)", "Some(Mood::Busy)", "1..3", "[]", "[1, 2, 3]", "(1, 2, 3, 4, 5)", '["a"]',
  "[1px, 50%]", "[RED, BLUE]", "Mood::Busy", "FontWeight::Bold", "StrokeCap::Round", "LayoutRole::Breakout",
  "PathElement::Line", "Paint::Solid(RED)", "Material::matte()", 'ImageSource::Url("a:b")', "Vector3::new(1, 2, 3)",
  "GradientStop::get(RED, 0%)", "Transform2D::rotate(1deg)", "Opacity::Alpha(1)", "Fill {paint: RED}", "Stroke {width: 2px}",
  "flag", "hundred", "title", "size", "color", "paint", "fill", "stroke", "mood", "todo", "todos", "style",
];

const OPERANDS = [
  "true",
  "7",
  "2.5",
  "hundred",
  '"a"',
  "3px",
  "20%",
  "10deg",
  "2s",
  "RED",
  "Some(1)",
  "[1]",
  "mood",
];
const pairs = OPERANDS.flatMap((left) => OPERANDS.map((right) => [left, right] as const));
// A failed operation gives 0.0, so no operation that succeeds may give that.
const distinct = pairs.map(
  ([left, right]) => [left, left === "2.5" && right === "2.5" ? "1.5" : right] as const,
);

export const OPERATIONS = [
  ...["+", "-", "*", "/"].flatMap((operator) =>
    distinct.map(([left, right]) => `${left} ${operator} ${right}`),
  ),
  ...distinct
    .filter(([left, right]) => left !== "hundred" || right !== "2.5")
    .map(([left, right]) => `${left} %% ${right}`),
  ...pairs.filter(([, right]) => right !== "hundred").map(([left, right]) => `${left} ^ ${right}`),
  ...pairs.map(([left, right]) => `${left} && ${right}`),
  ...pairs.map(([left, right]) => `${left} < ${right} || ${left} >= ${right}`),
  ...OPERANDS.filter((operand) => operand !== "hundred").map((operand) => `-${operand}`),
  ...OPERANDS.map((operand) => `!(${operand}) ${operand === "true" ? "== false" : ""}`),
];

const IDS = `<Text id=bare text={$base + "."}/><Text id="quoted" text={$base + "."}/>
@settings { #bare { text: "bare matched" } #quoted { text: "quoted matched" } }`;

const RUST = `use pax_kit::pax_engine::api::*;
use pax_kit::pax_engine::api::{Color, Duration, Opacity, Size};
use pax_kit::{pax, pax_engine, CornerRadii, Font, FontWeight, ImageSource, TextStyle};

pax_kit::runnable! { root: crate::App }

#[pax]
#[custom(Default)]
#[file("lib.pax")]
pub struct App {
    pub flag: Property<bool>,
    pub hundred: Property<usize>,
    pub title: Property<String>,
    pub size: Property<Size>,
    pub color: Property<Color>,
    pub paint: Property<Paint>,
    pub fill: Property<Fill>,
    pub stroke: Property<Stroke>,
    pub mood: Property<Mood>,
    pub todo: Property<Todo>,
    pub todos: Property<Vec<Todo>>,
    pub style: Property<TextStyle>,
}

impl Default for App {
    fn default() -> Self {
        Self {
            hundred: Property::new(100),
            size: Property::new(Size::Pixels(4.into())),
            todos: Property::new(vec![Todo::default()]),
            ${["flag", "title", "color", "paint", "fill", "stroke", "mood", "todo", "style"].map((name) => `${name}: Default::default(),`).join(" ")}
        }
    }
}

#[pax]
pub enum Mood { #[default] Calm, Busy }

#[pax]
pub struct Todo { pub label: String }

#[pax]
#[inlined(<Text text={answers}/>)]
pub struct Probe {
    pub values: Property<Vec<PaxValue>>,
    pub results: Property<Vec<PaxValue>>,
    pub answers: Property<String>,
    pub radii: Property<CornerRadii>,
}

fn row<T: CoercionRules>(values: &[PaxValue]) -> String {
    values.iter().map(|value| if T::try_coerce(value.clone()).is_ok() { 'y' } else { 'n' }).collect()
}

fn kind(value: &PaxValue) -> &'static str {
    match value {
        PaxValue::Bool(true) => "bool",
        PaxValue::Numeric(Numeric::I64(_)) => "i64",
        PaxValue::Numeric(Numeric::F64(number)) if *number != 0.0 => "f64",
        PaxValue::String(_) => "string",
        PaxValue::Size(_) => "size",
        PaxValue::Percent(_) => "percent",
        PaxValue::Rotation(_) => "rotation",
        _ => "nothing",
    }
}

impl Probe {
    pub fn on_tick(&mut self, _: &NodeContext) {
        if !self.answers.get().is_empty() {
            return;
        }
        let values = self.values.get();
        let rows = [${PROPERTY_TYPES.map((type) => `row::<${type}>(&values)`).join(", ")}];
        let kinds: Vec<_> = self.results.get().iter().map(kind).collect();
        self.answers.set(format!("answers:{}|{}|", rows.join(" "), kinds.join(" ")));
    }
}

// Only the checker reads this.
#[cfg(not(debug_assertions))]
#[pax]
#[inlined(<Group/>)]
pub struct Sink {
    pub anything: Property<PaxValue>,
${PROPERTY_TYPES.map((type, at) => `    pub p${at}: Property<${type}>,`).join("\n")}
}
`;

export function probeApp(): Record<string, string> {
  const list = (items: readonly string[]) => `{[${items.join(",\n")}]}`;
  return {
    "src/lib.rs": RUST,
    "src/lib.pax": `<Probe values=${list(VALUES)} results=${list(OPERATIONS)}/>${IDS}`,
  };
}
