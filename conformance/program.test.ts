// The parts of the binary format that Pax's examples do not reach.
import { expect, test } from "@jest/globals";
import {
  blankComponentTypeId,
  type ComponentDefinition,
  mapTypeId,
  type PaxManifest,
  type PaxValue,
  rangeTypeId,
  type SettingElement,
  type TypeId,
  typeIdKey,
  unknownTypeId,
  type ValueDefinition,
} from "@paxc/pax";
import { encodeProgram } from "@paxc/pax/program";
import { accepted, paxDecodings, paxEncodings, paxTemplates } from "./oracle/index.ts";

function manifestOf(component: ComponentDefinition, types: TypeId[] = []): PaxManifest {
  const definitionOf = (id: TypeId) => ({
    type_id: id,
    inner_iterable_type_id: id,
    property_definitions: [],
  });
  return {
    components: { [typeIdKey(component.type_id)]: component },
    main_component_type_id: component.type_id,
    type_table: Object.fromEntries(types.map((id) => [typeIdKey(id), definitionOf(id)])),
    assets_dirs: [],
    engine_import_path: "pax_kit::pax_engine",
  };
}

function componentWith(values: ValueDefinition[]): ComponentDefinition {
  const component = accepted(paxTemplates(["<A/>"])[0]!) as unknown as ComponentDefinition;
  component.template!.nodes[0]!.settings = values.map<SettingElement>((value) => ({
    Setting: [{ token_value: "x", token_location: null }, value],
  }));
  return component;
}

const literals = (values: PaxValue[]): ValueDefinition[] => values.map((LiteralValue) => ({ LiteralValue }));

function expectEngineBytes(manifest: PaxManifest): void {
  const program = encodeProgram(manifest);
  expect(accepted(paxDecodings([program])[0]!)).toEqual(manifest);
  expect(Buffer.from(program).compare(paxEncodings([manifest])[0]!)).toBe(0);
}

const one = { I64: 1 };
const pixel = { Pixels: one };

test("every kind of value", () => {
  const colours =
    "SLATE GRAY ZINC NEUTRAL STONE RED ORANGE AMBER YELLOW LIME GREEN EMERALD TEAL CYAN SKY BLUE INDIGO " +
    "VIOLET PURPLE FUCHSIA PINK ROSE BLACK WHITE TRANSPARENT NONE";
  const numbers = [
    { I8: -128 },
    { I16: 300 },
    { I32: -70000 },
    { U8: 255 },
    { U16: 65535 },
    { U32: 2 ** 32 - 1 },
  ];
  const wide = [{ I64: -(2 ** 53) + 1 }, { U64: 2 ** 53 - 1 }, { F32: 0.5 }, { ISize: -1 }, { USize: 128 }];
  const values = literals([
    ...[...numbers, ...wide].map((Numeric) => ({ Numeric })),
    ...colours.split(" ").map((Color) => ({ Color }) as PaxValue),
    { Color: { hsl: [{ Radians: one }, { Rotation: { Percent: one } }, { Percent: one }] } },
    { Color: { hsla: [{ Degrees: one }, { Integer: 200 }, { Integer: 0 }, { Integer: 1 }] } },
    { Size: { Combined: [one, { F64: 0.1 }] } },
    { Range: [{ Option: null }, { Option: { Bool: true } }] },
    { Vec: [{ PathElement: "Empty" }, { PathElement: "Line" }, { PathElement: "Close" }] },
    { PathElement: { Point: [pixel, pixel] } },
    { PathElement: { Quadratic: [pixel, pixel] } },
    { PathElement: { Cubic: [pixel, pixel, pixel, pixel] } },
  ]);
  const transition = { Transition: { enter: null, exit: null, starting_value: "Undefined" } } as const;
  const types = [unknownTypeId(), rangeTypeId("u8"), mapTypeId("u8", "f64"), blankComponentTypeId("B")];
  expectEngineBytes(manifestOf(componentWith([...values, transition]), types));
});

test("text of any length and alphabet", () => {
  const texts = ["", "é".repeat(100), "🎨 \0", "x".repeat(127), "x".repeat(128), "語".repeat(100_000)];
  expectEngineBytes(manifestOf(componentWith(literals(texts.map((text) => ({ String: text }))))));
});

test("numbers that JSON cannot hold", () => {
  const encoded = (value: PaxValue) =>
    Buffer.from(encodeProgram(manifestOf(componentWith(literals([value])))));
  expect(encoded({ Numeric: { I64: "-9223372036854775808" } }).toString("hex")).toContain(
    "03ffffffffffffffffff01",
  );
  expect(encoded({ Numeric: { F64: "-0" } }).toString("hex")).toContain("080000000000000080");
  expect(encoded({ Numeric: { F64: "Infinity" } }).toString("hex")).toContain("08000000000000f07f");
});

test("the order in which types were found makes no difference", () => {
  const [component, types] = [componentWith([]), [rangeTypeId("u8"), rangeTypeId("i8")]];
  expect(encodeProgram(manifestOf(component, types))).toEqual(
    encodeProgram(manifestOf(component, types.toReversed())),
  );
});
