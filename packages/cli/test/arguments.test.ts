import { expect, test } from "@jest/globals";
import { UsageError } from "@paxc/diagnostics";
import fc from "fast-check";
import { readArguments } from "../src/arguments.ts";
import { COMMANDS } from "../src/command-table.ts";
import { splitWords } from "../src/split-words.ts";

function read(line: string, defaults?: string) {
  const [name, ...args] = line.split(" ");
  return readArguments(COMMANDS[name!]!, args, defaults);
}

test("pax-cli's spellings are read", () => {
  expect(
    read("run -vp app -t=ipad --hot-reload off --ios-device=simulator:x --ios-development-team T"),
  ).toEqual({
    operand: "app",
    operands: ["app"],
    flags: {
      verbose: true,
      path: "app",
      target: "ipad",
      "hot-reload": "off",
      "ios-device": "simulator:x",
      "ios-development-team": "T",
    },
  });
});

test("arguments replace PAXC_OPTIONS' values and extend its lists; other commands' options are passed over", () => {
  expect(read("build -j2 --features b,c -- -odd", "--jobs 8 --features a --port 1 --out 'my site'")).toEqual({
    operand: "-odd",
    operands: ["-odd"],
    flags: { jobs: 2, features: ["a", "b", "c"], out: "my site" },
  });
});

test.each(["build", "run", "test", "lint"])("%s takes an engine, from PAXC_OPTIONS too", (name) => {
  expect(read(name, "--engine stock").flags).toEqual({ engine: "stock" });
  expect(read(`${name} --engine tuned`, "--engine stock").flags).toEqual({ engine: "tuned" });
});

test.each([
  ["build --engine fast", "", "it takes tuned"],
  ["build --relaese", "", "did you mean `--release`?"],
  ["build --port 1", "", "there is no option `--port`"],
  ["build --constructor", "", "there is no option"],
  ["build --out --release", "", "`--out` needs a value"],
  ["build --out=", "", "`--out` needs a value"],
  ["build --release=no", "", "takes no value"],
  ["build -t android", "", "it takes web, macos"],
  ["build --jobs 0", "", "a whole number from 1"],
  ["run --port 65536", "", "a whole number from 0 to 65535"],
  ["build a b", "", "one argument too many"],
  ["build a -p b", "", "given twice"],
  ["build", "--nonsense", "in PAXC_OPTIONS: there is no option"],
  ["build", "--out 'open", "in PAXC_OPTIONS: a quote"],
])("`%s` with PAXC_OPTIONS `%s` is refused", (line, defaults, message) => {
  expect(() => read(line, defaults)).toThrow(UsageError);
  expect(() => read(line, defaults)).toThrow(message);
});

test("quoted words come back as they were", () => {
  const single = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;
  const double = (word: string) => `"${word.replace(/["\\]/g, "\\$&")}"`;
  const property = fc.property(fc.array(fc.string()), fc.constantFrom(single, double), (words, quote) => {
    expect(splitWords(words.map(quote).join("  "))).toEqual(words);
  });
  fc.assert(property, { seed: 1 });
});
