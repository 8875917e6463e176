// Well-typed expressions over the fields of probe/src/lib.rs. None of them panics.
import fc from "fast-check";

export interface Options {
  readonly count: number;
  readonly seed: number;
  /** Integers wrap in a release build, and panic in a debug one. */
  readonly mayOverflow: boolean;
}

interface Integer {
  readonly text: string;
  /** Of its magnitude. */
  readonly bound: number;
}

const SIGNED = [
  "self.tiny",
  "self.short",
  "self.int",
  "self.long",
  "self.offset",
  "self.item.rank",
  "item.rank",
];
const UNSIGNED = ["self.byte", "self.word", "self.count", "self.wide", "self.index", "i", "$frames"];
const HUGE = ["self.least", "self.most", "9223372036854775807", "4294967296"];
const FLOATS = [
  "self.item.single",
  "self.real",
  "self.near_real",
  "self.item.weight",
  "item.weight",
  "$viewport.width",
];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

/** The interpreter panics if a list's index reads that same list. */
const itemOf = (list: string, index: string) => `${list}[${index.includes(list) ? "self.index" : index}]`;

export function randomExpressions({ count, seed, mayOverflow }: Options): string[] {
  const draws = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(1e9))), { seed, numRuns: 1 })[0]!;
  const below = (limit: number): number => draws.next().value % limit;
  const pick = <T>(options: readonly T[]): T => options[below(options.length)]!;
  /** The leaves come first, and are all that is left at depth 0. */
  const oneOf = <T>(depth: number, leaves: (() => T)[], others: (() => T)[]): T =>
    pick(depth > 0 && below(5) > 0 ? others : leaves)();
  const either = (depth: number, branch: (depth: number) => string) => () =>
    `(${truth(depth - 1)} ? ${branch(depth - 1)} : ${branch(depth - 1)})`;

  function integer(depth: number): Integer {
    const small = (text: string): Integer => ({ text, bound: 400 });
    const combine =
      (join: (a: string, b: string) => string, bound: (a: number, b: number) => number) => () => {
        const [a, b] = [integer(depth - 1), integer(depth - 1)];
        return { text: join(a.text, b.text), bound: bound(a.bound, b.bound) };
      };
    const sum = (a: number, b: number) => a + b;
    const result = oneOf<Integer>(
      depth,
      [
        () => small(pick(SIGNED)),
        () => small(pick(UNSIGNED)),
        () => small(String(below(20))),
        () => small(`(-${pick([...SIGNED, "3", "1"])})`),
        () => small(`Math::len(${pick(["self.reals", "self.items", "[1, self.int]"])})`),
        () => (mayOverflow ? small(pick(HUGE)) : small("(item.rank)")),
      ],
      [
        combine((a, b) => `(${a} + ${b})`, sum),
        combine((a, b) => `(${a} - ${b})`, sum),
        combine((a, b) => `(-(${a} - ${b}))`, sum),
        combine(
          (a, b) => `(${a} * ${b})`,
          (a, b) => a * b,
        ),
        combine((a, b) => `(${a} ${pick(["/", "%%"])} ${pick([`(${b} %% 7 + 8)`, "3", "(-5)"])})`, sum),
        combine(
          (a, b) => `((${a} %% 9) ^ ${pick(["0", "2", `(${b} %% 3 + 2)`])})`,
          () => 9 ** 4,
        ),
        combine((a, b) => `Math::${pick(["min", "max"])}(${a}, ${b})`, sum),
        combine((a, b) => `(${truth(depth - 1)} ? ${a} : ${b})`, sum),
        combine((a) => `(${a} ${pick(["+", "*"])} ${truth(depth - 1)})`, sum),
        combine(
          (a) => `Calls::halve(${a})`,
          () => 2 ** 31,
        ),
        combine(
          (a) => `${itemOf("self.items", `${a} %% 4`)}.rank`,
          () => 400,
        ),
      ],
    );
    return result.bound > 2 ** 31 && !mayOverflow ? { text: `(${result.text} %% 97)`, bound: 97 } : result;
  }

  const number = (depth: number): string => (below(3) === 0 ? integer(depth).text : float(depth));

  /** The engine panics when it negates a quantity whose amount is unsigned, as some of its subtractions do. */
  const signed = (depth: number): string => `${number(depth)} + 0`;

  function float(depth: number): string {
    const operator = () => pick(["+", "-", "*", "/", "%%", "^"]);
    return oneOf(
      depth,
      [() => pick(FLOATS), () => pick(["0.0", "0.1", "2.0", "0.5", "1.0000001", "(-1.5)", "1000000.25"])],
      [
        () => `(${float(depth - 1)} ${operator()} ${number(depth - 1)})`,
        () => `(${pick([number(depth - 1), "self.most", "self.any"])} ${operator()} ${float(depth - 1)})`,
        () => `(-${float(depth - 1)})`,
        () => `Math::${pick(["min", "max"])}(${float(depth - 1)}, ${number(depth - 1)})`,
        () => `(self.maybe ?? ${float(depth - 1)})`,
        () => itemOf("self.reals", pick([`${integer(depth - 1).text} %% 5`, "1", "self.real"])),
        () => `Calls::scale(${number(depth - 1)}, ${number(depth - 1)})`,
        either(depth, float),
      ],
    );
  }

  function truth(depth: number): string {
    const compare =
      (operand: (depth: number) => string, operators = COMPARISONS) =>
      () =>
        `(${operand(depth - 1)} ${pick(operators)} ${operand(depth - 1)})`;
    return oneOf(
      depth,
      [
        () => pick(["self.on", "item.on", "true", "false", "$web"]),
        () =>
          pick(["(self.real == self.near_real)", "(self.mode == Mode::Busy)", "(self.most > self.least)"]),
      ],
      [
        compare(number),
        compare((depth) => integer(depth).text),
        compare(text),
        compare(truth, ["&&", "||", "==", "<"]),
        compare(truth, ["&&", "||"]),
        compare(size, ["==", "!="]),
        () => `(!${truth(depth - 1)})`,
        either(depth, truth),
      ],
    );
  }

  function text(depth: number): string {
    return oneOf(
      depth,
      [() => pick(["self.name", "item.name", '"é \\\\ {}"', '""'])],
      [
        () => `(${text(depth - 1)} + ${pick([text, number])(depth - 1)})`,
        () => `(${number(depth - 1)} + ${text(depth - 1)})`,
        () => `Calls::label(${pick([text, number])(depth - 1)})`,
        either(depth, text),
      ],
    );
  }

  function size(depth: number): string {
    const share = () => pick(["50%", "12.5%", `(${signed(depth - 1)})%`]);
    return oneOf(
      depth,
      [() => pick(["self.gap", "20px", "0.5px", "(100% - 20px)", "(3px + 1.5px - 10%)"])],
      [
        () => `(${signed(depth - 1)})px`,
        () => `(${size(depth - 1)} ${pick(["+", "-"])} ${pick([size(depth - 1), share()])})`,
        () => `(${share()} - ${size(depth - 1)})`,
        () => `(${size(depth - 1)} ${pick(["+", "-", "*", "/"])} (${float(depth - 1)} + 0.5))`,
        () => `(-(${size(depth - 1)}))`,
        either(depth, size),
      ],
    );
  }

  function other(depth: number): string {
    const part = () => pick([number, truth, text, size, other])(depth - 1);
    const channel = () => pick([number(depth - 1), `(${number(depth - 1)})%`]);
    return oneOf(
      depth,
      [
        () =>
          pick([
            "RED",
            "self.tint",
            "self.item",
            "self.maybe",
            "self.mode",
            "Mode::Idle",
            "self.items[0]",
            "None",
          ]),
      ],
      [
        () => `${pick(["rgb", "hsl"])}(${channel()}, ${channel()}, ${channel()})`,
        () => `${pick(["rgba", "hsla"])}(${channel()}, 3, ${channel()}, ${channel()})`,
        () => `(${number(depth - 1)})${pick(["px", "deg", "rad", "ms", "s", "f", "%"])}`,
        () => `(self.turn ${pick(["+", "-"])} (${signed(depth - 1)})deg)`,
        () => `[${part()}, ${part()}]`,
        () => `(${part()}, ${part()})`,
        () => `Mode::At(${number(depth - 1)})`,
        () => `Calls::item({ rank: ${integer(depth - 1).text}, name: ${text(depth - 1)} })`,
        () => `Transform2D::rotate((${number(depth - 1)})deg)`,
        either(depth, other),
      ],
    );
  }

  const kinds = [(depth: number) => integer(depth).text, float, truth, text, size, other];
  return Array.from({ length: count }, () => pick(kinds)(1 + below(4)));
}
