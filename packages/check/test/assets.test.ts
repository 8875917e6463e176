import { expect, test } from "@jest/globals";
import { diagnosticsWith } from "./stand-in.ts";

test.each([25, 250])("of %i missing files, all are reported, each with the nearest", (count) => {
  const numbers = Array.from({ length: count }, (_, at) => at);
  const found = diagnosticsWith({
    ...Object.fromEntries(numbers.map((at) => [`assets/photo${at}.png`, ""])),
    "src/lib.pax": numbers.map((at) => `<NativeImage url="assets/phota${at}.png"/>`).join("\n"),
  });
  expect(found).toHaveLength(count);
  expect(found.filter(({ fixes }) => fixes)).toHaveLength(count);
});
