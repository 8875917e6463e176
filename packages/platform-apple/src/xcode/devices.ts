import { ToolError, UsageError } from "@paxc/diagnostics";
import { makeTemporaryFolder, readText, remove, type RunOptions } from "@paxc/system";
import { join } from "node:path";
import { runTool } from "./tool.ts";

export type DeviceKind = "simulator" | "device";

export interface Device {
  readonly kind: DeviceKind;
  readonly id: string;
  readonly name: string;
  readonly isPad: boolean;
}

/** `--ios-device`: `simulator` or `device`, a name or id, or both with a colon between. */
export interface DeviceSelector {
  readonly kind: DeviceKind | undefined;
  readonly name: string | undefined;
}

export function parseSelector(text = ""): DeviceSelector {
  const [, kind, name] = /^(?:(simulator|device)(?::|$))?(.*)/s.exec(text.trim())!;
  return { kind: kind as DeviceKind | undefined, name: name!.trim() || undefined };
}

/** With no name, it is the one connected device; or the simulator that is running, or else the newest. */
export async function findDevice(
  { kind, name }: DeviceSelector,
  wantsPad: boolean,
  options: RunOptions,
): Promise<Device> {
  if (name === undefined) return kind === "device" ? soleDevice(options) : bestSimulator(wantsPad, options);
  const all = [
    ...(kind === "device" ? [] : await simulators(options)),
    ...(kind === "simulator" ? [] : await connectedDevices(options)),
  ];
  const wanted = name.toLowerCase();
  const exact = all.find((it) => [it.id, it.name].some((text) => text.toLowerCase() === wanted));
  const partial = all.filter((it) => it.name.toLowerCase().includes(wanted));
  if (exact || partial.length === 1) return exact ?? partial[0]!;
  if (partial.length > 1) throw new UsageError(`\`${name}\` could be any of ${listed(partial)}`);
  throw new ToolError(
    `there is no ${kind ?? "simulator or device"} \`${name}\`; this Mac has ${listed(all) || "none"}`,
  );
}

function listed(devices: readonly Device[]): string {
  return devices.map(({ name, id }) => `${name} (${id})`).join(", ");
}

async function bestSimulator(wantsPad: boolean, options: RunOptions): Promise<Device> {
  const found = (await simulators(options)).find(({ isPad }) => isPad === wantsPad);
  if (found) return found;
  throw new ToolError(
    `this Mac has no ${wantsPad ? "iPad" : "iPhone"} simulator`,
    "xcodebuild -downloadPlatform iOS",
  );
}

async function soleDevice(options: RunOptions): Promise<Device> {
  const devices = await connectedDevices(options);
  if (devices.length > 1)
    throw new UsageError(`name one of ${listed(devices)}, as \`--ios-device device:NAME\``);
  if (!devices[0])
    throw new ToolError("no iPhone or iPad is connected; plug one in, unlock it and trust this Mac");
  return devices[0];
}

interface SimulatorListing {
  /** By runtime, such as `com.apple.CoreSimulator.SimRuntime.iOS-18-2`. */
  readonly devices: Record<
    string,
    { udid: string; name: string; state: string; deviceTypeIdentifier?: string }[]
  >;
}

/** Those that are running come first, then those of the newest system. */
async function simulators(options: RunOptions): Promise<Device[]> {
  const listing = await runTool(
    "list the simulators",
    ["xcrun", "simctl", "list", "--json", "devices", "available"],
    options,
  );
  return Object.entries((JSON.parse(listing) as SimulatorListing).devices)
    .filter(([runtime]) => runtime.includes(".iOS-"))
    .sort(([a], [b]) => b.localeCompare(a, "en", { numeric: true }))
    .flatMap(([, devices]) => devices)
    .sort((a, b) => Number(b.state === "Booted") - Number(a.state === "Booted"))
    .map(({ udid, name, deviceTypeIdentifier = name }) => ({
      kind: "simulator",
      id: udid,
      name,
      isPad: deviceTypeIdentifier.includes("iPad"),
    }));
}

interface Hardware {
  readonly udid?: string;
  readonly deviceType?: string;
  readonly reality?: string;
}

/** Xcode 27 adds `properties`, and deprecates the other three. */
interface ListedDevice {
  readonly properties?: { connection?: { state?: string }; state?: { name?: string }; hardware?: Hardware };
  readonly connectionProperties?: { tunnelState?: string };
  readonly deviceProperties?: { name?: string };
  readonly hardwareProperties?: Hardware;
}

function usableDevice({ properties, ...old }: ListedDevice): Device | undefined {
  const { udid, deviceType = "", reality } = { ...old.hardwareProperties, ...properties?.hardware };
  const state = properties?.connection?.state ?? old.connectionProperties?.tunnelState;
  const isReachable = state !== "unavailable" && reality !== "simulated";
  if (!udid || !isReachable || !["iPhone", "iPad"].includes(deviceType)) return undefined;
  const name = properties?.state?.name ?? old.deviceProperties?.name ?? udid;
  return { kind: "device", id: udid, name, isPad: deviceType === "iPad" };
}

/** devicectl promises a stable format only for the JSON that it writes to a file. */
async function connectedDevices(options: RunOptions): Promise<Device[]> {
  const folder = makeTemporaryFolder("paxc-devices-");
  try {
    const file = join(folder, "devices.json");
    await runTool(
      "list the devices",
      ["xcrun", "devicectl", "list", "devices", "--json-output", file],
      options,
    );
    const devices: ListedDevice[] = JSON.parse(readText(file)).result.devices;
    return devices.flatMap((device) => usableDevice(device) ?? []);
  } finally {
    remove(folder);
  }
}
