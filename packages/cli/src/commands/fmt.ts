import { formatDiagnostic, UsageError } from "@paxc/diagnostics";
import { formatBytes, formatFiles } from "@paxc/fmt";
import { renderDiagnostics, wantsColor } from "@paxc/terminal";
import { buffer } from "node:stream/consumers";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

export async function run({ flags, operands }: Invocation): Promise<number> {
  if (operands.includes("-") || flags["stdin-path"] !== undefined) {
    if (operands.some((operand) => operand !== "-"))
      throw new UsageError("give either paths or standard input");
    return formatInput(flags["stdin-path"] ?? "stdin.pax", flags.check);
  }
  const { changed, diagnostics } = await formatFiles({
    paths: operands[0] ? operands : ["."],
    check: flags.check,
  });
  for (const text of renderDiagnostics(diagnostics, ".", wantsColor(process.stderr)))
    print(`${text}\n`, process.stderr);
  for (const path of changed) print(path);
  if (flags.check && changed.length > 0) print("`paxc fmt` would change those files.", process.stderr);
  return diagnostics.length > 0 || (flags.check && changed.length > 0) ? EXIT.project : EXIT.success;
}

/** An editor puts the output in place of its buffer, so input that cannot be formatted comes back as it is. */
async function formatInput(path: string, check = false): Promise<number> {
  const input = await buffer(process.stdin);
  const { bytes, diagnostics } = await formatBytes(path, input);
  const options = { sources: { read: () => input.toString() }, color: wantsColor(process.stderr) };
  for (const diagnostic of diagnostics) print(`${formatDiagnostic(diagnostic, options)}\n`, process.stderr);
  if (!check) process.stdout.write(bytes);
  return diagnostics.length > 0 || (check && !input.equals(bytes)) ? EXIT.project : EXIT.success;
}
