// Reads rustc's v0 symbols, as far as a stack trace needs: the path, without generic arguments.

// prettier-ignore
const BASIC_TYPES: Readonly<Record<string, string>> = {
  a: "i8", b: "bool", c: "char", d: "f64", e: "str", f: "f32", h: "u8", i: "isize", j: "usize", l: "i32", m: "u32",
  n: "i128", o: "u128", p: "_", s: "i16", t: "u16", u: "()", v: "...", x: "i64", y: "u64", z: "!",
};
const POINTERS: Readonly<Record<string, string>> = { R: "&", Q: "&mut ", P: "*const ", O: "*mut " };
const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const PREFIX = "_R";

/** The symbol itself if it has a form that is not known here. */
export function demangleV0(symbol: string): string {
  try {
    return new Parser(symbol.slice(PREFIX.length)).path();
  } catch (error) {
    if (error instanceof SyntaxError) return symbol;
    throw error;
  }
}

class Parser {
  readonly #text: string;
  #at: number;

  constructor(text: string, at = 0) {
    this.#text = text;
    this.#at = at;
  }

  path(): string {
    const tag = this.#next();
    if (tag === "B") return this.#earlier().path();
    if (tag === "C") return (this.#optional("s"), this.#name());
    if (tag === "I") return [this.path(), this.#list(() => this.#argument())][0] as string;
    if (tag === "N") return this.#nested();
    if (tag === "M" || tag === "X") void [this.#optional("s"), this.path()];
    if (tag === "M") return `<${this.type()}>`;
    if (tag === "X" || tag === "Y") return `<${this.type()} as ${this.path()}>`;
    throw new SyntaxError();
  }

  type(): string {
    const tag = this.#next();
    if (tag in BASIC_TYPES) return BASIC_TYPES[tag]!;
    if (tag in POINTERS) return (this.#optional("L"), POINTERS[tag] + this.type());
    if (tag === "B") return this.#earlier().type();
    if (tag === "S") return `[${this.type()}]`;
    if (tag === "A") return `[${this.type()}; ${this.#constant()}]`;
    if (tag === "T") return `(${this.#list(() => this.type()).join(", ")})`;
    if (tag === "F") return this.#function();
    if (tag === "D") return this.#traitObject();
    this.#at--;
    return this.path();
  }

  #nested(): string {
    const [space, parent, number, name] = [this.#next(), this.path(), this.#optional("s"), this.#name()];
    if (space !== space.toUpperCase()) return name ? `${parent}::${name}` : parent;
    return `${parent}::{${space === "C" ? "closure" : "shim"}#${number}}`;
  }

  #function(): string {
    this.#optional("G");
    this.#takes("U");
    if (this.#takes("K") && !this.#takes("C")) this.#name();
    return `fn(${this.#list(() => this.type()).join(", ")}) -> ${this.type()}`;
  }

  #traitObject(): string {
    this.#optional("G");
    const traits = this.#list(() => {
      const trait = this.path();
      while (this.#takes("p")) void [this.#name(), this.type()];
      return trait;
    });
    this.#optional("L");
    return `dyn ${traits.join(" + ")}`;
  }

  #argument(): unknown {
    if (this.#takes("K")) return this.#constant();
    return this.#text[this.#at] === "L" ? this.#optional("L") : this.type();
  }

  #constant(): string {
    const tag = this.#next();
    if (tag === "B") return this.#earlier().#constant();
    if (tag === "p") return "_";
    if (!(tag in BASIC_TYPES)) throw new SyntaxError();
    let digits = "";
    const sign = this.#takes("n") ? "-" : "";
    while (!this.#takes("_")) digits += this.#next();
    return sign + BigInt(`0x0${digits}`);
  }

  #name(): string {
    const [whole, length] = /^u?(0|[1-9]\d*)_?/.exec(this.#text.slice(this.#at, this.#at + 12)) ?? [];
    if (whole === undefined) throw new SyntaxError();
    this.#at += whole.length + Number(length);
    return this.#text.slice(this.#at - Number(length), this.#at);
  }

  #list<Item>(read: () => Item): Item[] {
    const items = [];
    while (!this.#takes("E")) items.push(read());
    return items;
  }

  #earlier(): Parser {
    const [start, target] = [this.#at - 1, this.#number()];
    if (target >= start) throw new SyntaxError();
    return new Parser(this.#text.slice(0, start), target);
  }

  /** Zero if it is left out. */
  #optional(tag: string): number {
    return this.#takes(tag) ? this.#number() + 1 : 0;
  }

  #number(): number {
    if (this.#takes("_")) return 0;
    let value = 0;
    while (!this.#takes("_")) value = value * DIGITS.length + DIGITS.indexOf(this.#next());
    return value + 1;
  }

  #takes(character: string): boolean {
    return this.#text[this.#at] === character && ++this.#at > 0;
  }

  #next(): string {
    if (this.#at >= this.#text.length) throw new SyntaxError();
    return this.#text[this.#at++]!;
  }
}
