import { run, type RunOptions } from "@paxc/system";
import { basename, join } from "node:path";
import type { Device } from "./devices.ts";
import { runTool, tryTool } from "./tool.ts";

export interface Launch {
  /** The bundle's path. */
  readonly app: string;
  readonly bundleIdentifier: string;
  /** Without one, it runs on this Mac. */
  readonly device: Device | undefined;
  /** For the app, unless it runs on a device. */
  readonly env?: Readonly<Record<string, string>> | undefined;
}

/** Runs the app until it ends, and passes on what it prints. Gives whether it ended well. */
export async function launch(
  { app, bundleIdentifier, device, env = {} }: Launch,
  options: RunOptions,
): Promise<boolean> {
  // Not through `open`, which would hide its output and outlive an interrupt.
  if (!device)
    return (await run(join(app, "Contents/MacOS", basename(app, ".app")), [], { ...options, env })).ok;

  const { kind, id, name } = device;
  const quiet = { signal: options.signal };
  if (kind === "device") {
    await runTool(
      `install the app on ${name}`,
      ["xcrun", "devicectl", "device", "install", "app", "--device", id, app],
      quiet,
    );
    const start = [
      "devicectl",
      "device",
      "process",
      "launch",
      "--device",
      id,
      "--console",
      "--terminate-existing",
    ];
    return (await tryTool("xcrun", [...start, bundleIdentifier], options)).ok;
  }
  await runTool(`start ${name}`, ["xcrun", "simctl", "bootstatus", id, "-b"], quiet);
  if (!(await showSimulator(id, quiet)))
    options.onStderrLine?.(`paxc: ${name} runs with no window, since neither Simulator nor Device Hub opens`);
  await runTool(`install the app on ${name}`, ["xcrun", "simctl", "install", id, app], quiet);
  const start = ["simctl", "launch", "--console", "--terminate-running-process", id];
  const passedOn = Object.fromEntries(
    Object.entries(env).map(([key, value]) => [`SIMCTL_CHILD_${key}`, value]),
  );
  return (await tryTool("xcrun", [...start, bundleIdentifier], { ...options, env: passedOn })).ok;
}

/** Xcode 27 has Device Hub in place of Simulator. */
async function showSimulator(id: string, options: RunOptions): Promise<boolean> {
  const opens = async (...args: string[]) => (await tryTool("open", args, options)).ok;
  return (
    (await opens("-a", "Simulator")) || opens("-b", "com.apple.dt.Devices", `devices://device/open?id=${id}`)
  );
}
