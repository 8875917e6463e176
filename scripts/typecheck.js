// Type-checks the sources in one folder. What they import is read but not checked, which saves most of tsc's time.
// Usage: node scripts/typecheck.js FOLDER
import { resolve, sep } from "node:path";
import ts from "typescript";

const folder = resolve(process.argv[2] ?? ".") + sep;
const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options, fileNames, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const own = fileNames.filter((file) => resolve(file).startsWith(folder));
if (own.length === 0) {
  console.error(`tsconfig.json includes no file in ${folder}`);
  process.exit(2);
}

const ambient = fileNames.filter((file) => file.endsWith(".d.ts"));
const program = ts.createProgram([...own, ...ambient], {
  ...options,
  incremental: false,
  tsBuildInfoFile: undefined,
});
const diagnostics = ts.sortAndDeduplicateDiagnostics([
  ...errors,
  ...own.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file))),
]);

const format = process.stdout.isTTY ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
process.stdout.write(format(diagnostics, ts.createCompilerHost(options)));
process.exitCode = diagnostics.length > 0 ? 1 : 0;
