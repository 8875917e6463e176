import { withScript } from "./code-cache.ts";

void withScript(async ({ main }: typeof import("./index.ts")) => {
  process.exitCode = await main(process.argv.slice(2));
});
