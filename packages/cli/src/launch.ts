import { withScript } from "./code-cache.ts";

const args = process.argv.slice(2);

void withScript(
  async ({ main }: typeof import("./index.ts")) => {
    process.exitCode = await main(args);
  },
  { staysRunning: args[0] === "lsp" },
);
