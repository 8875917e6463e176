import { describe, expect, test } from "@jest/globals";
import {
  applyPolicy,
  diagnosticsToJson,
  didYouMean,
  formatDiagnostic,
  formatGithubAnnotation,
  placeOf,
  startOf,
  type Code,
  type Diagnostic,
} from "@paxc/diagnostics";

function find(text: string, marked: string, path = "src/lib.pax") {
  const start = text.indexOf(marked);
  return placeOf({ path, text }, { start, end: start + marked.length });
}

function warning(text: string, marked: string, more: Partial<Diagnostic> = {}): Diagnostic {
  return { code: "a-code" as Code, severity: "warning", ...find(text, marked), message: "wrong", ...more };
}

function rendered(text: string, marked: string, more?: Partial<Diagnostic>) {
  return formatDiagnostic(warning(text, marked, more), { sources: { read: () => text } }).split("\n");
}

describe("formatDiagnostic", () => {
  test("marks the span under its line", () => {
    expect(rendered("<Group>\r\n  <Rectangle widht=5/>\r\n", "widht", { hint: "try `width`" })).toEqual([
      "warning[a-code]: wrong",
      " --> src/lib.pax:2:14",
      "  |",
      "2 |   <Rectangle widht=5/>",
      "  |              ^^^^^",
      "  |",
      "  = hint: try `width`",
    ]);
  });

  test.each([
    ["a tab", "\t", 4],
    ["wide characters", "日本語", 6],
    ["a combining accent", "e\u0301", 1],
    ["a joined emoji", "👩\u200d👩\u200d👧", 2],
    ["a control character", "\x1b", 1],
  ])("aligns the mark after %s", (_name, before, cells) => {
    const lines = rendered(`${before}bad`, "bad");
    expect(lines[4]).toBe(`  | ${" ".repeat(cells)}^^^`);
    expect(lines.join("")).not.toContain("\x1b");
  });

  test("shows related places in order, and in other files", () => {
    const text = `first${"\n".repeat(10)}second`;
    const related = [
      { ...find(text, "first"), message: "first set here" },
      { ...find(text, "irs", "src/lib.rs"), message: "declared here" },
    ];
    expect(rendered(text, "second", { related }).slice(1)).toEqual([
      "  --> src/lib.pax:11:1",
      "   |",
      " 1 | first",
      "   | ----- first set here",
      "...",
      "11 | second",
      "   | ^^^^^^",
      "   |",
      "  ::: src/lib.rs:1:2",
      "   |",
      " 1 | first",
      "   |  --- declared here",
    ]);
  });

  test("shows only the ends of a long span", () => {
    const lines = rendered("x <A\n1\n2\n3\n  /> y", "<A\n1\n2\n3\n  />");
    expect(lines.slice(3)).toEqual(["1 | x <A", "  |   ^^", "...", "5 |   /> y", "  |   ^^"]);
  });

  test("cuts a long line around the span", () => {
    const [source, mark] = rendered(`${"a".repeat(5000)}bad${"c".repeat(5000)}`, "bad").slice(3);
    expect(source!.length).toBeLessThan(160);
    expect(mark!.indexOf("^^^")).toBe(source!.indexOf("bad"));
  });

  test("shows no line for a whole file, or without sources", () => {
    expect(rendered("text", "text", startOf("Cargo.toml"))).toHaveLength(2);
    const related = [{ ...find("a b", "b"), message: "here" }];
    expect(formatDiagnostic(warning("a b", "a", { related }))).toContain("= note: src/lib.pax:1:3: here");
  });

  test("colours only when asked, another tool's rendering included", () => {
    const foreign = warning("a", "a", { rendered: "\x1b[1mtheirs\x1b[0m\n" });
    expect(formatDiagnostic(foreign)).toBe("theirs");
    expect(formatDiagnostic(foreign, { color: true })).toContain("\x1b[1m");
    expect(formatDiagnostic(warning("a", "a"), { color: true })).toContain("\x1b[1;33mwarning");
  });
});

test("JSON has the documented fields, in order", () => {
  expect(diagnosticsToJson([warning("é🙂bad", "bad", { hint: "fix" })])).toBe(
    '{"diagnostics":[{"code":"a-code","severity":"warning","file":"src/lib.pax","line":1,"column":3,' +
      '"endLine":1,"endColumn":6,"message":"wrong","hint":"fix"}]}',
  );
});

test("a GitHub annotation keeps the user's text as text", () => {
  expect(formatGithubAnnotation(warning("bad", "bad", { message: "5%\n::error::x" }), "apps/a,b")).toBe(
    "::warning file=apps/a%2Cb/src/lib.pax,line=1,endLine=1,col=1,endColumn=4,title=a-code::5%25%0A::error::x",
  );
});

test("the policy drops allowed warnings, denies the rest of ours, and never drops an error", () => {
  const diagnostics = [
    warning("a", "a"),
    warning("a", "a", { severity: "error" }),
    warning("a", "a", { code: "other" as Code }),
    warning("a", "a", { code: "foreign" as Code, rendered: "theirs" }),
  ];
  const kept = applyPolicy(diagnostics, { allow: ["a-code"], denyWarnings: true });
  expect(kept.map(({ code, severity }) => `${severity} ${code}`)).toEqual([
    "error a-code",
    "error other",
    "warning foreign",
  ]);
  expect(formatDiagnostic(kept[1]!)).toContain("`--allow other`");
});

test.each([
  ["widht", "did you mean `width`?"],
  ["Width", "did you mean `width`?"],
  ["scrollPosY", "did you mean `scroll_pos_y`?"],
  ["z", undefined],
  ["colour", undefined],
])("the hint for %s", (name, hint) => {
  expect(didYouMean(name, ["x", "height", "width", "scroll_pos_x", "scroll_pos_y"])).toBe(hint);
});
