import fc from "fast-check";

type Text = fc.Arbitrary<string>;

const space = fc.constantFrom("", " ", "\n  ");
const name = fc.constantFrom("a", "count", "my-name", "_x", "iffy", "size");
const comment = fc.constantFrom("/* a\n b */", "// note\n", "<!-- é -->");
const number = fc.constantFrom("0", "42", "1.5", "10px", "50%", "90deg", "2s");
const scalar = fc.oneof(
  number,
  fc.constantFrom('"a \\" b"', '"two\nlines"', "true", "None", "TEAL", "Mood::Calm", "rgb(1, 2, 3%)"),
);

/** Fills each gap of a template literal from an arbitrary. */
function text(parts: TemplateStringsArray, ...gaps: Text[]): Text {
  return fc.tuple(...gaps).map((values) => String.raw({ raw: parts }, ...values));
}

function some(item: Text, separator: string, minLength = 0): Text {
  return fc.array(item, { minLength, maxLength: 3 }).map((items) => items.join(separator));
}

function shallow(first: Text, ...others: Text[]): Text {
  return fc.oneof({ maxDepth: 3, depthIdentifier: "template" }, first, ...others);
}

const operator = fc.constantFrom("+", "-", "*", "/", "%%", "^", "==", "<=", ">", "&&", "||", "??");

/** Well-formed templates that use every construct. */
export const templates: Text = fc.letrec<Record<string, string>>((tie) => {
  const [expression, constant, value, node, rule] = [
    tie("expression"),
    tie("constant"),
    tie("value"),
    tie("node"),
    tie("rule"),
  ];
  const settings = some(fc.oneof(text`${name}${fc.constantFrom(":", "=")}${space}${value},`, comment), " ");
  const keyframes = some(
    fc.oneof(
      text`${fc.constantFrom("0", "50%", "1s")}: ${constant}, ${fc.constantFrom("", "InQuad,")}`,
      comment,
    ),
    " ",
  );
  const attribute = fc.oneof(
    text`${name}=${fc.oneof(value, name)}`,
    text`${name}=bind:self.${name}`,
    text`@${name}=${name}`,
    text`class=["a" "b"]`,
    text`@in=@timeline { duration: ${number}, x: { 0: 1, ${keyframes} } }`,
  );
  const nodes = some(node, "\n");
  return {
    expression: shallow(
      fc.oneof(scalar, name, text`self.${name}.${name}`, text`$${name}`, text`${name}.0`, text`0..${name}`),
      text`${expression} ${operator} ${expression}`,
      text`${fc.constantFrom("-", "!")}${expression}`,
      text`${expression} ? ${expression} : ${expression}`,
      text`(${space}${expression})${fc.constantFrom("", "px")}`,
      text`this.${name}[${expression}]`,
      text`[${some(expression, ", ")}]`,
      text`(${some(expression, ", ", 2)})`,
      text`Math::max(${some(expression, ", ")})`,
      text`Fill {${some(text`${name}: ${expression}`, ", ")}}`,
    ),
    constant: shallow(
      scalar,
      text`-${number}`,
      text`Some(${constant})`,
      text`(${some(constant, ", ", 1)})`,
      text`A::B(${constant})`,
    ),
    value: shallow(
      constant,
      text`{${expression}}`,
      text`[${some(fc.oneof(constant, name, text`{${expression}}`), ", ")}]`,
      text`${fc.constantFrom("", "Style ")}{${settings}}`,
      text`@timeline { loop: true, ${keyframes} }`,
      text`@gradient { linear: { start: ${constant} } 0%: ${name}, ${comment} 100%: {${expression}} }`,
    ),
    node: shallow(
      fc.oneof(text`<A ${some(attribute, " ")}${space}/>`, comment, text`slot(${name})`),
      text`<B ${some(attribute, " ")}>${space}${nodes}</B>`,
      text`if (${expression}) {${nodes}} else if self.b {${nodes}} else {${nodes}}`,
      text`for (${name}, i) in ${fc.constantFrom("0..5", "self.rows")} key (${expression}) {${nodes}}`,
    ),
    rule: shallow(
      fc.oneof(text`.${name} {${settings}}`, comment),
      text`if (${expression}) {${rule}} else {${rule}}`,
    ),
    template: some(
      fc.oneof(
        node,
        node,
        text`@settings { @mount: ${name}, ${some(rule, " ")} }`,
        text`@timeline ${name} { loop: false, #a { x: {${keyframes}} } }`,
      ),
      "\n",
      1,
    ),
  };
}).template!;
