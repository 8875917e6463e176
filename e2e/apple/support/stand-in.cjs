// Stands in for each of a Mac's tools, by the name that it is called under. It records the call, and answers as
// `answers.json` says; an xcodebuild that succeeds leaves an app.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require("node:fs");
const { basename, dirname, join } = require("node:path");

const folder = dirname(process.argv[1]);
const call = [basename(process.argv[1]), ...process.argv.slice(2)];
fs.appendFileSync(join(folder, "calls"), `${JSON.stringify(call)}\n`);

const answers = JSON.parse(fs.readFileSync(join(folder, "answers.json"), "utf8"));
const match = Object.keys(answers).findLast((start) => call.join(" ").startsWith(start));
const { stdout = "", stderr = "", status = 0, file, app, variable } = answers[match] ?? {};
process.stdout.write(stdout);
if (variable) process.stdout.write(`${process.env[variable]}\n`);
process.stderr.write(stderr);
process.exitCode = status;

const after = (flag) => call[call.indexOf(flag) + 1];
if (file) fs.writeFileSync(after("--json-output"), file);
if (status === 0 && call.includes("-scheme") && after("-scheme") !== "PaxHost") {
  const products = call.find((it) => it.startsWith("CONFIGURATION_BUILD_DIR=")).replace(/.*?=/, "");
  const contents = join(products, `${after("-scheme")}.app/Contents`);
  fs.mkdirSync(join(contents, "MacOS"), { recursive: true });
  fs.writeFileSync(join(contents, "MacOS", after("-scheme")), `#!/bin/sh\n${app ?? "echo the app runs"}\n`, {
    mode: 0o755,
  });
  if (app) {
    const libraries = join(after("-project"), "../../../common/pax-swift-cartridge/PaxCartridge.xcframework");
    const framework = join(libraries, "macos-arm64/PaxCartridge.framework");
    for (const path of ["PaxCartridge", "Resources/program.bin"])
      fs.copyFileSync(join(framework, path), join(contents, "MacOS", basename(path)));
  }
  fs.symlinkSync("MacOS", join(contents, "Current"));
}
