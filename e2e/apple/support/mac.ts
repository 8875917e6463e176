import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchFolder } from "../../support/projects.ts";

const TOOLS = ["xcodebuild", "xcrun", "codesign", "security", "open"];

export interface Answer {
  readonly stdout?: string;
  readonly stderr?: string;
  readonly status?: number;
  /** For `--json-output`. */
  readonly file?: string;
  /** For xcodebuild: the shell script that is the app. The cartridge and its program are put beside it. */
  readonly app?: string;
  /** One of its own environment, whose value it prints. */
  readonly variable?: string;
}

const runtime = (name: string) => `com.apple.CoreSimulator.SimRuntime.${name}`;
const simulator = (udid: string, name: string, state = "Shutdown") => ({
  udid,
  name,
  state,
  isAvailable: true,
});
const device = (udid: string, name: string, deviceType: string, tunnelState: string) => ({
  connectionProperties: { tunnelState },
  deviceProperties: { name },
  hardwareProperties: { udid, deviceType },
});

export const simulators = (devices: object): Answer => ({ stdout: JSON.stringify({ devices }) });
export const devices = (...list: object[]): Answer => ({
  file: JSON.stringify({ result: { devices: list } }),
});

export const NO_XCODE = {
  xcodebuild: { status: 1, stderr: "xcode-select: error: tool 'xcodebuild' requires Xcode" },
};

/** By how a call starts. The last that matches answers. */
const EQUIPPED: Record<string, Answer> = {
  "xcodebuild -version": { stdout: "Xcode 16.2\nBuild version 16C5032a\n" },
  "security find-identity": {
    stdout: `  1) ${"AB".repeat(20)} "Apple Development: Shop (TEAM123456)"\n     1 valid identities found\n`,
  },
  "xcrun simctl list": simulators({
    [runtime("iOS-9-3")]: [simulator("OLD", "iPhone 6"), simulator("BOOTED-PAD", "iPad Air", "Booted")],
    [runtime("watchOS-26-0")]: [simulator("WATCH", "Apple Watch")],
    [runtime("iOS-18-2")]: [simulator("NEW-PAD", "iPad Pro"), simulator("NEW", "iPhone 16")],
  }),
  "xcrun devicectl list": devices(
    device("AWAY", "Spare phone", "iPhone", "unavailable"),
    device("WRIST", "Watch", "appleWatch", "connected"),
    device("PHONE", "Test phone", "iPhone", "disconnected"),
  ),
};

/** Recording stand-ins for a Mac's tools, first on a PATH of their own. */
export function standInMac(answers: Record<string, Answer> = {}) {
  const folder = scratchFolder();
  const script = `#!${process.execPath}\n${readFileSync(new URL("stand-in.cjs", import.meta.url), "utf8")}`;
  for (const tool of TOOLS) writeFileSync(join(folder, tool), script, { mode: 0o755 });
  writeFileSync(join(folder, "answers.json"), JSON.stringify({ ...EQUIPPED, ...answers }));
  const log = join(folder, "calls");
  return {
    env: { PATH: `${folder}${delimiter}${process.env["PATH"]}`, CI: undefined },
    /** Those since it was last asked. */
    calls(): string[][] {
      const lines = existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : [];
      rmSync(log, { force: true });
      return lines.map((line) => JSON.parse(line));
    },
  };
}
