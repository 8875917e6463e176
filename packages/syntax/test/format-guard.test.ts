import { expect, jest, test } from "@jest/globals";
import * as layout from "../src/format/template.ts";

// No template is known to trip the guard, so the layout is given a fault.
jest.unstable_mockModule("../src/format/template.ts", () => ({
  ...layout,
  formatItems: (items, values) => layout.formatItems(items.slice(0, 1), values),
}));
const { formatTemplate } = await import("../src/format/index.ts");

test("a layout that would change the meaning is refused", () => {
  expect(formatTemplate({ path: "a.pax", text: "<A  />" }).text).toBe("<A />");
  expect(formatTemplate({ path: "a.pax", text: "<A/><B/>" })).toMatchObject({
    text: undefined,
    diagnostics: [{ code: "cannot-format" }],
  });
});
