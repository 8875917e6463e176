import { describe, expect, test } from "@jest/globals";
import { checkRefusal, runFaults } from "./outcomes.ts";

const ALL = ["manifest", "build", "expressions", "pixels"];
const passed = { passed: ALL };
const refused = (by, message = "Pax rejects it: no such file") => ({ refusal: { by, message } });
const listed = (by) => ({ by, message: "no such file" });

describe("a refusal", () => {
  test("stands if it is listed", () => {
    expect(checkRefusal(refused("oracle"), listed("oracle"), ALL)).toEqual(refused("oracle"));
  });

  test.each([
    ["is not listed", refused("oracle"), undefined],
    ["has another cause", refused("oracle", "failed to download"), listed("oracle")],
    ["comes from the other tool", refused("pax-cli"), listed("oracle")],
  ])("is a fault if it %s", (_, outcome, expected) => {
    expect(checkRefusal(outcome, expected, ALL)).toEqual({
      fault: expect.stringContaining(outcome.refusal.message),
    });
  });

  test.each(["oracle", "pax-cli"])("by %s is a fault once it stops", (by) => {
    expect(checkRefusal(passed, listed(by), ALL)).toEqual({
      fault: expect.stringContaining("no longer refuses"),
    });
  });

  test("by pax-cli is not missed in a run that does not ask pax-cli", () => {
    const outcome = { passed: ["manifest"] };
    expect(checkRefusal(outcome, listed("pax-cli"), ["manifest"])).toEqual(outcome);
  });
});

describe("a run", () => {
  test("passes when every phase has compared something", () => {
    const expressions = { all: 100, compiled: 95 };
    expect(runFaults({ outcomes: [passed, refused("oracle")], requiredPhases: ALL, expressions })).toEqual(
      [],
    );
  });

  test.each([
    ["no project", { outcomes: [] }, "no project conforms"],
    ["only refusals", { outcomes: [refused("oracle")] }, "no project conforms"],
    ["an idle phase", { outcomes: [{ passed: ALL.slice(0, 3) }] }, '"pixels"'],
    ["no expressions", { outcomes: [passed], expressions: { all: 0, compiled: 0 } }, "under 95%"],
    ["too few compiled", { outcomes: [passed], expressions: { all: 100, compiled: 94 } }, "under 95%"],
  ])("fails with %s", (_, run, fault) => {
    expect(runFaults({ requiredPhases: ALL, ...run })).toEqual([expect.stringContaining(fault)]);
  });
});
